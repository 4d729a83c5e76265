// Random Monotronian programs. Most expressions have the type that their place needs, so that programs run long enough
// to be translated; a few don't, and some variables change their type late, to throw translated code off its guesses.
import fc from "fast-check";

type Type = "int" | "float" | "bool" | "text" | "ints" | "mixed" | "dict" | "pair" | "any";

const VARIABLES: Record<Type, string[]> = {
  int: ["i", "j", "k"],
  float: ["f", "g"],
  bool: ["b"],
  text: ["s", "t"],
  ints: ["a", "c"],
  mixed: ["m"],
  dict: ["d"],
  pair: ["p", "q"],
  any: ["x", "y"],
};
const TYPES = Object.keys(VARIABLES) as Type[];

/** `<type>` stands for an expression of that type. The first list is for leaves. */
const FORMS: Record<Type, [string[], string[]]> = {
  int: [
    "0 1 2 3 7 -1 100 127 128 255 256 -129 32768 65536 0x7FFFFFFF -2147483648 0xFFFF0000".split(" "),
    [
      ...["+", "-", "*", "&", "|", "+", "-"].map((operator) => `(<int> ${operator} <int>)`),
      "(<int> / (<int> | 1))",
      "(<int> % 7)",
      "(<int> % (<int> | 1))",
      "(-<int>)",
      "len(<text>)",
      "len(<ints>)",
      "length(<dict>)",
      "a[(<int> & 255) % len(a)]",
      "c[(<int> & 255) % len(c)]",
      "abs(<int>)",
      "xor(<int>, <int>)",
      "shift(<int>, <int> % 32)",
      "min(<int>, <int>)",
      "max(<int>, <int>)",
      "int(sin(<int>) * 1000.0)",
      "floor(cos(<int>) * 9.0)",
      "int('a')",
      "random(300)",
      "find(<ints>, <int>)",
      "size(<any>)",
      "down(<int> & 7, <any>)",
      "twice(<int>)",
      "clamped(<int>, <int>)",
      "(k + counted(<int>))",
      "[twice, half, counted][(<int> & 3) % 3](<int>)",
      "h(<int>)",
      "[twice][0](<int>)",
      "[twice, abs][<int> & 1](<int>)",
      "d[0]",
      "<pair>.n",
      "[<pair>, Other(<text>, <int>)][<int> & 1].n",
      "(<int>).twice()",
      "<ints>.sum()",
      '{"n": <int>, "s": <any>}["n"]',
      "find(<text>, <text>)",
      "[twice, negated, abs, half][<int> & 3](<int>)",
      "int(hex(<int>), 16)",
    ],
  ],
  float: [
    "0.0 -0.0 1.5 0.1 3e38 1e-40 -2.25 16777216.0".split(" "),
    [
      ...["+", "-", "*"].map((operator) => `(<float> ${operator} <float>)`),
      "(<float> / 3.0)",
      "(<float> % 2.5)",
      "(-<float>)",
      "float(<int>)",
      "(pi * <float>)",
      "atan2(<float>, <int>)",
      "sqrt(<float>)",
      "abs(<float>)",
      "min(<float>, <float>)",
      "max(<float>, <float>)",
      "[<float>, <float>][<int> & 1]",
    ],
  ],
  bool: [
    ["true", "false"],
    [
      ...["==", "!=", "<", "<=", ">", ">="].flatMap((operator) =>
        ["int", "int", "float", "text"].map((type) => `(<${type}> ${operator} <${type}>)`),
      ),
      "(<bool> and <bool>)",
      "(<bool> or <bool>)",
      "(<bool> and <bool>)",
      "(<bool> or <bool>)",
      "(not <bool>)",
      "(<bool> == <bool>)",
      "(<any> == nil)",
      "(<ints> != <ints>)",
      "(<pair> == <pair>)",
      "([<int>, nil][<int> & 1] == <int>)",
      "boolean(<any>)",
      "contains(<dict>, <any>)",
      "contains(<mixed>, <any>)",
      "[<bool>, <bool>][<int> & 1]",
    ],
  ],
  text: [
    ['""', '"a"', '"abc"', "'a'", "'z'", '"`{x}*/\\"\\\\"'],
    [
      "(<text> + <text>)",
      "(<text> + <text> + <text>)",
      "string(<int>)",
      "string_left(string(<any>), 12)",
      "string_mid(<text>, 1, 5)",
      '(<text> + "pad")[<int> & 1]',
      "char(<int> & 127 | 32)",
      "<text>[<int> & 3..<int> & 15]",
      "<text>[..2].upper()",
      "(<text>[..3] * (<int> & 3))",
      "pad(<int>, <int> % 9)",
      "trim(lower(<text>))",
      "replace(<text>[..8], <text>[..1], <text>[..2])",
      'join(<mixed>, ",")[..20]',
      "join(<ints>[..4], <text>[..2])",
      "type_of(<any>)",
      "fixed(<float>, 2)[..9]",
    ],
  ],
  ints: [
    ["[5]"],
    [
      "[<int>, <int>, <int>]",
      "array_int((<int> & 15) + 1)",
      "array_left(<ints>, 4)",
      "(<ints>[..3] + <ints>[..2])",
      "([<int>] * 3)",
      "copy(<ints>)",
    ],
  ],
  mixed: [
    ["[nil]"],
    [
      "[<any>, <any>]",
      "[<float>]",
      "[<text>, <int>]",
      "keys(d)",
      "array_right(m, 3)",
      "(m[1..4] + <ints>[..2])",
      'split(<text> + " z")',
      "split(<text>, 'a')",
    ],
  ],
  dict: [["d"], ["d", "fresh(<any>)", "{0: <int>, <text>: <any>}", "copy(<dict>)", "(<dict> + {0: <int>})"]],
  pair: [["p"], ["Pair(<int>, <any>)", "copy(<pair>)", "[Pair][0](<int>, <text>)"]],
  any: [
    ["nil", "twice", "len"],
    [
      ...TYPES.slice(0, -1).map((type) => `<${type}>`),
      "get(<dict>, <int> & 15)",
      "get(byName, <text>)",
      "get(byNumber, <int> & 63)",
      "m[(<int> & 255) % len(m)]",
      "<pair>.held",
      "first(<mixed>)",
      'record["held"]',
    ],
  ],
};

const STATEMENTS = [
  "i := <int>",
  "j := <int>",
  "k := k + <int>",
  "f := <float>",
  "g := <float>",
  "b := <bool>",
  "s := string_right(s + <text>, 30)",
  "t := <text>",
  "t := string_left(t, 20)",
  "a := <ints>",
  "c := <ints>",
  "m := <mixed>",
  "x := <any>",
  "y := <any>",
  "x := <int>",
  "h := [twice, abs][<int> & 1]",
  "a[(<int> & 255) % len(a)] := <int>",
  "c[0] := <int> & 127",
  "m[(<int> & 255) % len(m)] := <any>",
  "d[<int> & 15 | 1] := <any>",
  "d[string(<int> & 7)] := <int>",
  "d[0] := <int>",
  "set(d, <ints>, <any>)",
  "x := set(byName, string(<int> & 31), <any>)",
  "y := set(byNumber, <int> & 63, <int>)",
  "byName[<text>] := <any>",
  "byNumber[<int> & 63] := <any>",
  "if contains(byNumber, j) then remove(byNumber, j)",
  "if contains(byNumber, i & 63) then x := remove(byNumber, i & 63)",
  "set(byNumber, <int> & 63, <int>)",
  'set(record, "n", get(record, "n") + <int>)',
  "y := get(byNumber, <int> & 63)",
  'record["held"] := "text"',
  'p.held := "text"',
  'm[0] := "text"',
  't := "text"',
  'x := [t]\npop(x)\nappend(x, "text")\npop(x)\nappend(x, <any>)',
  "c := a",
  "if len(a) < 40 then append(a, <int>)",
  "if len(m) < 12 then append(m, <any>)",
  "if len(c) > 1 then pop(c)",
  "if len(a) > 1 then remove(a, (<int> & 255) % len(a))",
  "if len(d) > 12 then remove(d, keys(d)[1])",
  "println(<any>)",
  'print("$,$ ", <int>, <float>)',
  "boolean(<any>)",
  "# a comment",
  "i += <int>",
  "i %= <int> | 1",
  "c[0] -= <int>",
  "d[0] *= <int>",
  "p := <pair>",
  "q := <pair>",
  "<pair>.n += <int>",
  "p.held := <any>",
  "q.n := <int>",
  'record["n"] += <int>',
  'record["held"] := <any>',
  'if <bool> then record := {"held": <any>, "n": <int>}',
  'if <bool> then record := {"n": <int>, "held": <text>}',
  "a.sort()",
  "m.reverse()",
  "if len(c) < 9 then array_insert(c, 1, <int>)",
  "x := [<pair>, <pair>, p]\nsort(x, 'n')",
  "x := [<text>, <text>, <text>]\nsort(x)",
];

const MISHAPS = [
  "late := <any>",
  "j := late",
  "i := <any>",
  "p := <any>",
  "k += 1",
  "k := k / (i & 3)",
  "x := a[i]",
  "a := <any>",
];
const MORE_MISHAPS = ["abs := <any>", "twice := <any>", "x := d[<any>]", "append(c, <any>)", "println(free())"];

const PRELUDE = `struct Pair(n, held)
struct Other(held, n)
fn negated(n)
    return -n
endfn
fn half(n)
    return n / 2
endfn
fn clamped(n, most)
    if n < 0 or n > 999 then n := abs(n % 9)
    least := min(n, most)
    return least
endfn
fn counted(n)
    global k
    k += n
    return k
endfn
fn first(items)
    if len(items) > 0 then return items[0]
endfn
fn twice(n)
    return n * 2
endfn
fn down(n, held)
    if n <= 0 then return size(held)
    return down(n - 1, [n]) + n
endfn
fn fresh(value)
    made := dict()
    made[0] := 1
    made[1] := value
    return made
endfn
i := 1
j := 2
k := 3
f := 0.5
g := 2.0
b := true
s := "s"
t := ""
a := [1, 2, 3]
c := array_int(4)
m := [1, "one"]
d := fresh(nil)
byName := dict()
byNumber := dict()
for i := 1 to 9
    byName[string(i)] := i
    byNumber[i] := i
next
x := 0
y := nil
h := twice
p := Pair(1, nil)
q := Pair(2, p)
record := {"n": 0, "held": nil}`;

class Generator {
  private functions = 0;
  private readonly lines: string[] = [];
  /** One in this many choices is a wrong one. */
  private readonly care: number;

  constructor(
    private readonly below: (limit: number) => number,
    private readonly measuresRam: boolean,
  ) {
    this.care = this.pick([30, 200, 2000]);
  }

  program() {
    for (const count = this.below(4); this.functions < count; this.functions++) {
      this.lines.push(`fn f${this.functions}(i, x)`);
      if (this.below(2)) this.lines.push(`global ${this.pick(["k", "k, s, m", "j, f, a, y"])}`);
      this.block(2, false, true);
      this.lines.push(this.fill(`return <${this.pick(TYPES)}>`), "endfn");
    }
    this.lines.push(`for turn := 1 to ${this.pick([3, 12, 30])}`);
    this.block(3, true, false);
    this.lines.push("next", "println([i, j, k, f, g, b, s, t, a, c, m, d, x, y, byName, byNumber, p, q, record])");
    return `${PRELUDE}\n${this.lines.join("\n")}\n`;
  }

  private pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  private fill(form: string, depth = 3): string {
    return form.replace(/<(int|float|bool|text|ints|mixed|dict|pair|any)>/g, (_, type) => this.expression(type, depth));
  }

  private expression(wanted: Type, depth: number) {
    const type = this.below(this.care * 3) === 0 ? "any" : wanted;
    const [leaves, branches] = FORMS[type];
    if (depth > 0 && this.below(3) > 0) return this.fill(this.pick(branches), depth - 1);
    const leaf = this.pick(this.below(3) > 0 ? VARIABLES[type] : leaves);
    return leaf.startsWith("-") ? `(${leaf})` : leaf;
  }

  private add(form: string) {
    this.lines.push(this.fill(form));
  }

  private block(depth: number, inLoop: boolean, inFunction: boolean) {
    for (let count = 1 + this.below(5); count > 0; count--) {
      const choice = this.below(depth > 0 ? 16 : 11);
      if (choice >= 14) this.choice(depth - 1, inLoop, inFunction);
      else if (choice >= 11) this.loop(depth - 1, inFunction);
      else if (choice === 10 && inLoop) this.add(`if <bool> then ${this.pick(["break", "continue"])}`);
      else if (choice === 9 && inFunction) this.add("if <bool> then return <any>");
      else if (choice >= 7 && this.functions > 0) this.add(`y := f${this.below(this.functions)}(<int>, <any>)`);
      else if (this.below(this.care) < 8) this.mishap();
      else this.add(this.pick(STATEMENTS));
    }
  }

  private mishap() {
    const mishap = this.pick([...MISHAPS, ...MORE_MISHAPS.slice(0, this.measuresRam ? undefined : -1)]);
    this.lines.push(`if random(${this.pick([2, 10, 40])}) == 1`, this.fill(mishap), "endif");
  }

  private choice(depth: number, inLoop: boolean, inFunction: boolean) {
    for (const opening of [this.pick(["if <bool>", "if <any>"]), ...["elif <bool>", "else"].slice(this.below(3))]) {
      this.add(opening);
      this.block(depth, inLoop, inFunction);
    }
    this.add("endif");
  }

  private loop(depth: number, inFunction: boolean) {
    const bounds = ["0 to 5", "1 to <int> & 7", "9 to 0 step -3", "0x7FFFFFFD to 0x7FFFFFFF", "0 to 4 step <int> | 1"];
    const isFor = this.below(3) > 0;
    const collection = this.pick([
      "<ints>[..5]",
      "<mixed>[..5]",
      "<text>[..4]",
      "fresh(<any>)",
      "c",
      "[c, t, 'a'][turn % 3]",
    ]);
    if (isFor && this.below(3) === 0) this.add(`for ${this.pick(["n", "x", "y"])} in ${collection}`);
    else if (isFor) this.add(`for ${this.pick(["i", "j", "n", "x"])} := ${this.pick(bounds)}`);
    else this.lines.push(`w${depth} := 0`, `while w${depth} < 6`, `w${depth} := w${depth} + 1`);
    this.block(depth, true, inFunction);
    this.add(isFor ? "next" : "endwhile");
  }
}

/** With `measuresRam`, a program may print `free()`, and so depend on the size of RAM. */
export function programs(measuresRam = false) {
  return fc.noBias(fc.noShrink(fc.infiniteStream(fc.nat()))).map((numbers) => {
    return new Generator((limit) => numbers.next().value % limit, measuresRam).program();
  });
}
