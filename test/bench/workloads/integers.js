let total = 0;
for (let i = 1; i <= 20000000; i++) total = (total * 31 + i) % 1000003;
console.log(total);
