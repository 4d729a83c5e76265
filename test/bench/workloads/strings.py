def main():
    total = 0
    for row in range(1, 40001):
        text = ""
        for column in range(1, 21):
            text += str(row * column) + ","
        total += len(text)
    print(total)

main()
