def stays(cx, cy):
    x = y = 0.0
    for _ in range(30):
        if x * x + y * y > 4.0:
            return False
        x, y = x * x - y * y + cx, 2.0 * x * y + cy
    return True

print(sum(stays(column / 256, row / 256) for row in range(-256, 257) for column in range(-512, 257)))
