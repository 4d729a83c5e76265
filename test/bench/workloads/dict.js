let seed = 1;
let total = 0;
for (let pass = 1; pass <= 400; pass++) {
  const counts = new Map();
  for (let n = 0; n < 10000; n++) {
    seed = (seed * 75 + 74) % 65537;
    const word = (seed % 500) * 131;
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  total += counts.get(pass * 131);
}
console.log(total);
