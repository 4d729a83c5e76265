function stays(cx, cy) {
  let x = 0;
  let y = 0;
  for (let turn = 1; turn <= 30; turn++) {
    if (x * x + y * y > 4) return false;
    const held = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = held;
  }
  return true;
}
let inside = 0;
for (let row = -256; row <= 256; row++) {
  for (let column = -512; column <= 256; column++) if (stays(column / 256, row / 256)) inside++;
}
console.log(inside);
