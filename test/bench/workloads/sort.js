function quicksort(a, low, high) {
  if (low >= high) return;
  const pivot = a[(low + high) >> 1];
  let i = low;
  let j = high;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) {
      const held = a[i];
      a[i++] = a[j];
      a[j--] = held;
    }
  }
  quicksort(a, low, j);
  quicksort(a, i, high);
}
let seed = 1;
let total = 0;
for (let pass = 1; pass <= 300; pass++) {
  const a = [];
  for (let n = 0; n < 2000; n++) {
    seed = (seed * 75 + 74) % 65537;
    a.push(seed);
  }
  quicksort(a, 0, 1999);
  total += a[pass * 5];
}
console.log(total);
