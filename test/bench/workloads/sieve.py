def primes(limit):
    struck = bytearray(limit + 1)
    count = 0
    for i in range(2, limit + 1):
        if not struck[i]:
            count += 1
            for j in range(i * i, limit + 1, i):
                struck[j] = 1
    return count

print(sum(primes(10000) for _ in range(800)))
