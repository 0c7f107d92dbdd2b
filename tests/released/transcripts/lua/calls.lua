-- Calls each method that a map has, with seeded arguments of any type, and then walks.
local pavl = require("pavl")
local unpack = table.unpack or _G.unpack

local function pack(...) return { n = select("#", ...), ... } end

local state = 1
local function below(limit)
   state = state * 48271 % 0x7fffffff
   return state % limit
end
local function choose(choices) return choices[below(choices.n) + 1] end

local function sorted_keys(fields)
   local names = {}
   for name in pairs(fields) do names[#names + 1] = name end
   table.sort(names)
   return names
end

local function show(value)
   local parts = {}
   if type(value) == "string" then
      return '"' .. value:gsub("[^ -~]", function(byte) return "\\" .. byte:byte() end) .. '"'
   elseif type(value) == "table" then
      for _, name in ipairs(sorted_keys(value)) do parts[#parts + 1] = name .. "=" .. show(value[name]) end
   elseif type(value) == "userdata" then
      for key, held in value:range() do parts[#parts + 1] = show(key) .. "=" .. show(held) end
   else
      return type(value) == "function" and "function" or tostring(value)
   end
   return "{" .. table.concat(parts, " ") .. "}"
end

local function show_all(values, longest)
   local parts = {}
   for at = 1, values.n do parts[at] = show(values[at]):sub(1, longest) end
   return table.concat(parts, ", ")
end

local function tell(topic, text) print(_VERSION .. ", " .. topic .. ": " .. text) end

-- An error loses its place in this file and any address. Which of several bad options it names
-- depends on the order of `pairs`.
local function say(topic, call, ...)
   local results = show_all(pack(pcall(call, ...))):gsub('[^ "]*calls%.lua:%d+: ', ""):gsub(": 0x%x+", "")
   results = results:gsub("%S+ is not one of: capacity", "... is not one of: capacity")
   tell(topic, "(" .. show_all(pack(...), 60) .. ") gives " .. results)
end

local function descending(a, b) return a > b end
local function same(number) return number end

local function filled(options, convert)
   local map = pavl.new(options)
   for _, number in ipairs({ 5, 3, 8, 0, 1, 9, 4, 7, 2 }) do map:put((convert or same)(number), number * 10) end
   return map
end

local POLICY = { p = 0.3, max_skew = 2, p_tall = 0.9, tall_percent = 130 }
local SUBJECTS = {
   { "integers", {} },
   { "full", { capacity = 9, key = "u32", policy = POLICY, seed = 7, value_size = 4 } },
   { "floats", { key = "float", policy = "avl" } },
   { "strings", { key = "string", policy = "bst" }, tostring },
   { "short strings", { key = "string", max_length = 2 }, tostring },
}
if pcall(pavl.new, { less = descending }) then SUBJECTS[#SUBJECTS + 1] = { "ordered", { less = descending } } end
local LIKELY = pack(0, 1, 3, 6, -1, 40, nil)
local ANY = pack(0, 1, 3, 6, -1, 40, nil, 2.5, 0 / 0, 1 / 0, 2 ^ 53, true, false, "3", "", "long", "a\0",
   "integer", "Float", "i32", "string", "AVL", {}, { p = 2 }, { reverse = false }, POLICY, descending)

-- What a call gives, where that is an iterator or a table of figures that may gain more.
local function spread(topic, first, ...)
   if type(first) == "function" then
      local keys = {}
      for key in first, ... do keys[#keys + 1] = key end
      return "iterator", keys
   elseif type(first) == "table" and first.height then
      for _, name in ipairs(sorted_keys(first)) do tell(topic .. " has " .. name, show(first[name])) end
      return "figures"
   end
   return first, ...
end

local methods = { ["[]"] = function(map, key) return map[key] end,
   ["[]="] = function(map, key, value) map[key] = value end, ["#"] = function(map) return #map end }
for _, name in ipairs(sorted_keys(pavl)) do tell("pavl." .. name, type(pavl[name])) end
local metatable = getmetatable(pavl.new({}))
for _, name in ipairs({ "__index", "__newindex", "__len", "__pairs" }) do tell(name, type(metatable[name])) end
for name, method in pairs(metatable.__index) do methods[name] = method end

for _, subject in ipairs(SUBJECTS) do
   local title, options, convert = unpack(subject)
   for _, name in ipairs(sorted_keys(methods)) do
      local topic = title .. " " .. name
      local function try(...)
         local map = filled(options, convert)
         say(topic, function(...) return spread(topic, methods[name](map, ...)) end, ...)
         tell(topic .. " leaves", show(map))
      end
      state = 1
      try()
      for at = 1, ANY.n do
         try(ANY[at])
         try(ANY[at], 1)
         try(nil, nil, ANY[at])
      end
      for _ = 1, 8 do
         try(choose(LIKELY), choose(LIKELY), choose(LIKELY))
         try(choose(ANY), choose(ANY), choose(ANY))
      end
      say(topic .. " of no map", methods[name], 1, 1)
   end

   state = 1
   local map = filled(options, convert)
   local step, over, last = map:range()
   for round = 1, 300 do
      local change = choose(pack(map.put, map.put, map.remove))
      say(title .. " walks", function(key) return change(map, key, round) end, (convert or same)(below(60)))
      if round % 20 == 0 then
         last = step(over, last)
         tell(title .. " changes in a loop", show(last))
         spread(title .. " after a walk", map:shape())
         spread(title .. " after a walk", map:counters())
      end
   end
   say(title .. " is saved", function() return map:save("i32") end)
end

local saved = filled({ key = "string", max_length = 3 }, tostring):save("integer")
local function resaved(...) return pavl.load(...):save("integer") end
say("a loaded map is saved", resaved, saved, "integer")
say("a loaded map is saved without its long key", function()
   local map, long = pavl.new({ key = "string" }), ("x"):rep(50)
   map:put(long, 1)
   map = pavl.load(map:save("integer"), "integer")
   map:remove(long)
   return map:save("integer")
end)
for at = 1, ANY.n do
   local value = ANY[at]
   say("new", pavl.new, value)
   say("load of anything", pavl.load, value, "integer")
   say("load as a type", pavl.load, saved, value)
   say("load with a capacity", pavl.load, saved, "integer", value)
   for _, name in ipairs({ "capacity", "key", "less", "max_length", "policy", "seed", "value_size" }) do
      say("the option " .. name, function(options) return filled(options):save("integer") end, { [name] = value })
   end
   for _, name in ipairs({ "capacity", "max_length" }) do
      say("load with " .. name, resaved, saved, "integer", { [name] = value })
   end
   say("less gives " .. show(value), filled, { less = function(a, b) return a < b and value end })
end
say("less is <=", filled, { less = function(a, b) return a <= b end })
say("less raises", filled, { less = function() error("mine") end })
for at = 1, #saved, 7 do
   say("a snapshot that is cut", pavl.load, saved:sub(1, at), "integer")
   say("a snapshot that is damaged", pavl.load, saved:sub(1, at - 1) .. "?" .. saved:sub(at + 1), "integer")
end
