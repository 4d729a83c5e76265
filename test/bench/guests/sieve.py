# Counts the primes up to 5000 with a sieve, 100 times over.
def sieve():
    flags = [1] * 5001
    count = 0
    for i in range(2, 5001):
        if flags[i]:
            count += 1
            for j in range(i * i, 5001, i):
                flags[j] = 0
    return count

for _ in range(100):
    answer = sieve()
print(answer)
