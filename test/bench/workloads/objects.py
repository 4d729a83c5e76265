def add(a, b):
    return ((a[0] + b[0]) % 1000, (a[1] + b[1]) % 1000)

def main():
    place = (0, 0)
    for i in range(1, 1200001):
        place = add(place, (i % 7, i % 11))
    print(place[0] * 1000 + place[1])

main()
