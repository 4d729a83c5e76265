def quicksort(a, low, high):
    if low >= high:
        return
    pivot = a[(low + high) // 2]
    i, j = low, high
    while i <= j:
        while a[i] < pivot:
            i += 1
        while a[j] > pivot:
            j -= 1
        if i <= j:
            a[i], a[j] = a[j], a[i]
            i += 1
            j -= 1
    quicksort(a, low, j)
    quicksort(a, i, high)

def main():
    seed, total = 1, 0
    for turn in range(1, 301):
        a = []
        for _ in range(2000):
            seed = (seed * 75 + 74) % 65537
            a.append(seed)
        quicksort(a, 0, 1999)
        total += a[turn * 5]
    print(total)

main()
