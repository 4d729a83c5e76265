local scale = 10
local function account(number)
  return { owner = "customer " .. number, balance = 1000, deposits = 0, withdrawals = 0, refused = 0 }
end
local function transfer(payer, payee, amount)
  if payer.balance < amount then
    payer.refused = payer.refused + 1
    return
  end
  payer.balance = payer.balance - amount
  payer.withdrawals = payer.withdrawals + 1
  payee.balance = payee.balance + amount
  payee.deposits = payee.deposits + 1
end
local accounts = {}
for i = 1, 50 do accounts[i] = account(i) end
local seed = 1
for _ = 1, 500000 * scale do
  seed = (seed * 75 + 74) % 65537
  transfer(accounts[seed % 50 + 1], accounts[seed // 50 % 50 + 1], seed % 300)
end
local total = 0
for _, each in ipairs(accounts) do total = total + each.refused + each.deposits % 100 end
print(total)
