def main():
    seed, total = 1, 0
    for turn in range(1, 401):
        counts = {}
        for _ in range(10000):
            seed = (seed * 75 + 74) % 65537
            word = seed % 500 * 131
            counts[word] = counts.get(word, 0) + 1
        total += counts[turn * 131]
    print(total)

main()
