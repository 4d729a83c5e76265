function primes(limit) {
  const struck = new Uint8Array(limit + 1);
  let count = 0;
  for (let i = 2; i <= limit; i++) {
    if (struck[i]) continue;
    count++;
    for (let j = i * i; j <= limit; j += i) struck[j] = 1;
  }
  return count;
}
let total = 0;
for (let pass = 1; pass <= 800; pass++) total += primes(10000);
console.log(total);
