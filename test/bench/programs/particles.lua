local scale = 10
local function plus(a, b) return { x = a.x + b.x, y = a.y + b.y } end
local function move(particle)
  particle.speed.y = particle.speed.y + 1
  particle.place = plus(particle.place, particle.speed)
  if particle.place.x < 0 or particle.place.x > 4000 then
    particle.speed.x = -particle.speed.x
    particle.bounces = particle.bounces + 1
  end
  if particle.place.y > 3000 and particle.speed.y > 0 then
    particle.speed.y = -particle.speed.y
    particle.bounces = particle.bounces + 1
  end
end
local particles = {}
for i = 1, 100 do
  particles[i] = { place = { x = i * 37, y = i * 11 }, speed = { x = i % 19 - 9, y = 0 }, bounces = 0 }
end
for _ = 1, 2000 * scale do
  for _, particle in ipairs(particles) do move(particle) end
end
local total = 0
for _, particle in ipairs(particles) do total = total + particle.bounces end
print(total)
