def main():
    total = 0
    for i in range(1, 20000001):
        total = (total * 31 + i) % 1000003
    print(total)

main()
