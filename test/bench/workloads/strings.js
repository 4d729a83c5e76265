let total = 0;
for (let row = 1; row <= 40000; row++) {
  let text = "";
  for (let column = 1; column <= 20; column++) text += `${row * column},`;
  total += text.length;
}
console.log(total);
