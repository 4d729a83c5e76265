# A million turns of total = (total * 31 + i) % 1000003, for i from 1.
def main():
    total = 0
    for i in range(1, 1000001):
        total = (total * 31 + i) % 1000003
    print(total)

main()
