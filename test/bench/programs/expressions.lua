local scale = 10
local seed = 1
local OPERATORS = { "add", "subtract", "multiply", "larger" }
local function pick(n)
  seed = (seed * 75 + 74) % 65537
  return seed % n
end
local function build(depth)
  if depth == 0 then
    if pick(2) == 0 then return { "number", pick(10) } end
    return { "variable", ({ "x", "y" })[pick(2) + 1] }
  end
  return { OPERATORS[pick(4) + 1], build(depth - 1), build(depth - 1) }
end
local function evaluate(node, scope)
  local kind = node[1]
  if kind == "number" then return node[2] end
  if kind == "variable" then return scope[node[2]] end
  local a, b = evaluate(node[2], scope), evaluate(node[3], scope)
  if kind == "add" then return (a + b) % 1009
  elseif kind == "subtract" then return (a - b) % 1009
  elseif kind == "multiply" then return a * b % 1009 end
  return math.max(a, b)
end
local tree = build(7)
local total = 0
for i = 1, 2500 * scale do total = total + evaluate(tree, { x = i % 100, y = i % 7 }) end
print(total)
