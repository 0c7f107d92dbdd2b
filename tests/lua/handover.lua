-- Run on the desktop, on the board and on the desktop again. Each run continues the maps that the
-- one before has saved, and holds them against maps that have never travelled.
local pavl = require("pavl")

local function read(name)
   local file <close> = io.open(name, "rb")
   return file and file:read("a")
end

local function write(name, data)
   local file <close> = assert(io.open(name, "wb"))
   assert(file:write(data))
end

local MOST = 0x7fffffff
local function signed(i) return i % 2 == 0 and MOST - i or -MOST - 2 + i end
local function unsigned(i) return MOST - 1000 * i + 1000 end
local function real(i) return (i - 50) * 2.0 ^ (i % 200 - 100) end
local function text(i) return ("key %d"):format(i) end
local fields = {
   integer = signed, i32 = signed, u32 = unsigned, u64 = unsigned, float = real, f32 = real, string = text,
}

local function play(map, field, turn)
   for i = 100 * turn - 99, 100 * turn do
      map:put(field(i), field(i + 1))
      map:remove(field(i // 3 + 1))
   end
end

local turn = tonumber(read("turn") or 0) + 1
for name, field in pairs(fields) do
   local at_home = pavl.new({ key = name, value_size = name:find("32") and 4 or 8, seed = 7 })
   for earlier = 1, turn - 1 do
      play(at_home, field, earlier)
   end
   local map = at_home
   if turn > 1 then
      assert(read(name .. ".pavl") == at_home:save(name), name)
      map = pavl.load(read(name .. ".pavl"), name)
      for key, value in at_home:range() do
         assert(map:get(key) == value and map:floor(key) == key)
      end
   end
   play(map, field, turn)
   write(name .. ".pavl", map:save(name))
end

-- What a Lua of 32 bits cannot hold is refused, as a key and as a value.
for name, unfit in pairs({
   integer = { 2 ^ 31, "An i64 is too large" },
   u32 = { 2 ^ 31, "A u32 is too large" },
   u64 = { 2 ^ 40, "A u64 is too large" },
   float = { 0.1, "An f64 does not fit" },
}) do
   for role, entry in pairs({ key = { unfit[1], 1 }, value = { 1, unfit[1] } }) do
      local file = name .. "-" .. role .. ".pavl"
      if math.maxinteger > MOST then
         local map = pavl.new({ key = name, value_size = name == "u32" and 4 or 8 })
         map:put(entry[1], entry[2])
         write(file, map:save(name))
      else
         local ok, problem = pcall(pavl.load, read(file), name)
         assert(not ok and problem:find(unfit[2]), file)
      end
   end
end
write("turn", turn)
print("snapshots, turn " .. turn .. ": ok")
