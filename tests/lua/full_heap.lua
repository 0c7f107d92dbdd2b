-- Lets each allocation of each call in turn be the one that finds the heap full.
-- luacheck: read globals with_blocks leave_bytes
local pavl = require("pavl")

local function text(number)
   return ("key %04d"):format(number)
end

local kinds = {
   { options = { key = "i32" }, key = function(number) return number end },
   { options = { key = "string" }, key = text },
   { options = { key = "string", max_length = 8 }, key = text },
   { options = { less = function(a, b) return text(a) < text(b) end }, key = function(number) return number end },
}

local function filled(kind, count)
   local map = pavl.new(kind.options)
   for number = 1, count do
      map:put(kind.key(number), number)
   end
   return map
end

local function check_holds(map, kind, count)
   local seen = 0
   for key, value in map:range() do
      seen = seen + 1
      assert(key == kind.key(seen) and value == seen and map:rank(key) == seen)
   end
   assert(seen == count and #map == count)
end

-- Gives what the call returns once it has enough, and how many blocks that took.
local function starve(check, call, ...)
   for blocks = 0, math.huge do
      local ok, result = with_blocks(blocks, call, ...)
      if ok then
         return result, blocks
      end
      assert(result == "not enough memory", result)
      check()
   end
end

for _, kind in ipairs(kinds) do
   local map = filled(kind, 16)
   local function is_as_it_was()
      check_holds(map, kind, 16)
   end
   check_holds(starve(is_as_it_was, pavl.new, kind.options), kind, 0)
   if not kind.options.less then
      local data = starve(is_as_it_was, map.save, map, "integer")
      check_holds(starve(is_as_it_was, pavl.load, data, "integer"), kind, 16)
   end
   local step = starve(is_as_it_was, map.range, map)
   for number = 1, 16 do
      collectgarbage()
      assert(starve(is_as_it_was, step) == kind.key(number))
   end
   assert(starve(is_as_it_was, map.shape, map).len == 16)
   local _, blocks = starve(is_as_it_was, map.put, map, kind.key(17), 17)
   assert(blocks > 0)
   check_holds(map, kind, 17)

   for _, empty in ipairs({ "clear", "remove_range" }) do
      for allowed = 0, 6 do
         map = filled(kind, 65)
         -- Lua itself may need a block to make the call.
         if not with_blocks(allowed, map[empty], map) then
            check_holds(map, kind, 65)
            assert(allowed == 0 and with_blocks(1, map[empty], map))
         end
         map:put(kind.key(1), 1)
         check_holds(map, kind, 1)
      end
   end
end

-- A map that has filled the heap still replaces, removes, and reuses the room.
local map = pavl.new()
collectgarbage()
leave_bytes(20000)
local ok, problem = pcall(function()
   for key = 1, 20000 do
      map[key] = key
   end
end)
assert(not ok and problem == "not enough memory" and #map >= 64)
local count = #map
map[1] = 1
map[2] = nil
map[2] = 2
leave_bytes()
check_holds(map, kinds[1], count)
print("a full heap: ok")
