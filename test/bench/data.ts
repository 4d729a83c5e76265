// The data whose size the benchmark reports, and the most that each may take here.
export const DATA = [
  {
    name: "1,000 integers under 100",
    atMost: 1100,
    mon: "x := []\nfor i := 0 to 999\nappend(x, i % 100)\nnext",
    py: "x = [i % 100 for i in range(1000)]",
    lua: "x = {} for i = 0, 999 do x[i + 1] = i % 100 end",
  },
  {
    name: "1,000 integers up to 10^8",
    atMost: 4100,
    mon: "x := []\nfor i := 1 to 1000\nappend(x, i * 100000)\nnext",
    py: "x = [i * 100000 for i in range(1, 1001)]",
    lua: "x = {} for i = 1, 1000 do x[i] = i * 100000 end",
  },
  {
    name: "200 strings of 8 characters, in an array",
    atMost: 3800,
    mon: "x := []\nfor i := 1 to 200\nappend(x, string(10000000 + i))\nnext",
    py: "x = [str(10000000 + i) for i in range(1, 201)]",
    lua: "x = {} for i = 1, 200 do x[i] = tostring(10000000 + i) end",
  },
  {
    name: "a dict of 200 integer pairs",
    atMost: 2100,
    mon: "x := dict()\nfor i := 1 to 200\nx[i * 100003] := i * 500009\nnext",
    py: "x = {i * 100003: i * 500009 for i in range(1, 201)}",
    lua: "x = {} for i = 1, 200 do x[i * 100003] = i * 500009 end",
  },
  {
    name: "200 records of four small integers",
    atMost: 5850,
    mon: "struct R(a, b, c, d)\nx := []\nfor i := 1 to 200\nappend(x, R(i % 100, 1, 2, 3))\nnext",
    py: "x = [R(i % 100, 1, 2, 3) for i in range(200)]",
    pyPrelude: "class R:\n    def __init__(self, a, b, c, d):\n        self.a, self.b, self.c, self.d = a, b, c, d\n",
    lua: "x = {} for i = 1, 200 do x[i] = { a = i % 100, b = 1, c = 2, d = 3 } end",
  },
];

export function measuringMonotronian(make: string) {
  return `x := nil\ni := 0\nbefore := 0\nbefore := free()\n${make}\nprintln(before - free())`;
}
