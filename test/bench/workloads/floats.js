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
for (let row = -128; row <= 128; row++) {
  for (let column = -256; column <= 128; column++) if (stays(column / 128, row / 128)) inside++;
}
console.log(inside);
