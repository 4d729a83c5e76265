function add(a, b) {
  return [(a[0] + b[0]) % 1000, (a[1] + b[1]) % 1000];
}
let place = [0, 0];
for (let i = 1; i <= 1200000; i++) place = add(place, [i % 7, i % 11]);
console.log(place[0] * 1000 + place[1]);
