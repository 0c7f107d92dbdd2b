-- The files come from the directory that the tests run in.
local pavl = require("pavl")

local tests = {}
local has_integers = math.type ~= nil -- luacheck: ignore
local has_64_bits = has_integers and math.maxinteger > 2 ^ 31 -- luacheck: ignore
local has_32_bits = has_integers and not has_64_bits

local function hex(hash)
   return has_64_bits and ("%016x"):format(hash) or hash
end

-- Calls `finalize` when the object is collected.
local function garbage(finalize)
   local object = newproxy and newproxy(true) or setmetatable({}, { __gc = true }) -- luacheck: ignore
   getmetatable(object).__gc = finalize
end

-- Runs `work` with a collector that never rests, and calls `meddle` in each of its cycles.
local function with_each_cycle(meddle, work)
   local is_working = true
   local function again()
      if is_working then
         meddle()
         garbage(again)
      end
   end
   local mode = _VERSION == "Lua 5.4" and collectgarbage("incremental")
   local pause, step = collectgarbage("setpause", 100), collectgarbage("setstepmul", 1000000)
   collectgarbage()
   garbage(again)
   work()
   is_working = false
   collectgarbage("setpause", pause)
   collectgarbage("setstepmul", step)
   collectgarbage(mode or "collect")
end

-- The keys of the vectors come from a 32-bit xorshift. Here it runs on bits, which any Lua can hold,
-- and each key is less by 2^31, which keeps their order.
local draws = {}
do
   local bits = {}
   for bit in ("10010010110101101000110010100010"):gmatch(".") do
      bits[#bits + 1] = bit == "1"
   end
   for i = 0, 3999 do
      for _, shift in ipairs({ 13, -17, 5 }) do
         for at = shift > 0 and 1 or 32, shift > 0 and 32 or 1, shift > 0 and 1 or -1 do
            bits[at] = bits[at] ~= (bits[at + shift] or false)
         end
      end
      draws[i] = bits[1] and 0 or -1
      for at = 2, 32 do
         draws[i] = 2 * draws[i] + (bits[at] and 1 or 0)
      end
   end
end

local function refused(message, call, ...)
   local ok, problem = pcall(call, ...)
   assert(not ok and problem:find(message, 1, true), problem or "it was not refused")
end

local function keys(...)
   local list = {}
   for key in ... do
      list[#list + 1] = key
   end
   return table.concat(list, " ")
end

local function contents(name)
   local file = assert(io.open(name, "rb"))
   local data = file:read("*a")
   file:close()
   return data
end

local function play(workload, n, policy, seed)
   local map = pavl.new({ policy = policy, seed = seed })
   for i = 0, n - 1 do
      local state, zigzag = draws[i], i % 2 == 1 and n - 1 - math.floor(i / 2) or math.floor(i / 2)
      local key = ({ ascending = i, window = i, zigzag = zigzag })[workload] or state
      if workload == "churn" then
         local quarter = math.floor(n / 4)
         key = (state % quarter + 0x40000000 % quarter * 2) % quarter
      end
      if workload == "late" then
         map:set_policy(i < math.floor(n / 2) and "bst" or policy)
      end
      if workload ~= "churn" or not map:remove(key) then
         map:put(key, true)
      end
      if workload == "window" and i >= math.floor(n / 4) then
         map:remove(i - math.floor(n / 4))
      end
   end
   return map
end

function tests.the_vectors_hold()
   local rows = 0
   for workload, inputs, expected in contents("vectors.tsv"):gmatch("\n(%a+)(" .. ("\t%d+"):rep(6) .. ")\t([^\n]+)") do
      local n, seed, p, max_skew, p_tall, percent = inputs:match(("\t(%d+)"):rep(6))
      local policy = { p = p / 2 ^ 31, max_skew = max_skew, p_tall = p_tall / 2 ^ 31, tall_percent = percent }
      local map = play(workload, tonumber(n), policy, tonumber(seed))
      local c, s = map:counters(), map:shape()
      local found = { #map, c.imbalances, c.repairs, c.rotations, s.height, s.depth_sum, s.violating, s.max_skew }
      local counts, sigma_sum, hash = expected:match("(.*)\t(%d+)\t(%x+)$")
      assert(table.concat(found, "\t") == counts and hex(s.hash) == hash, workload .. inputs)
      assert(s.sigma_sum == tonumber(sigma_sum), workload .. inputs)
      rows = rows + 1
   end
   assert(rows == 96)
end

local function agrees_with_a_table(key_type)
   math.randomseed(1)
   local map, model = pavl.new({ key = key_type }), {}
   for step = 1, 1000 do
      local key, high, value = math.random(40), math.random(40), ({ {}, false, print })[math.random(5)]
      assert(map:get(key) == model[key])
      map:put(key, value)
      model[key] = value
      local between, backwards, below, higher, rank = {}, {}, nil, nil, 1
      for other = 1, 40 do
         if model[other] ~= nil then
            below = other <= high and other or below
            rank = other <= high and rank + 1 or rank
            higher = higher or other > high and other or nil
            if other >= key and other <= high then
               table.insert(between, key_type == "float" and other + 0.0 or other)
               table.insert(backwards, 1, between[#between])
            end
         end
      end
      assert(keys(map:range(key, high)) == table.concat(between, " "))
      assert(keys(map:range(key, high, true)) == table.concat(backwards, " "))
      assert(map:floor(high) == below and map:lower(high + 0.5) == below)
      assert(map:higher(high) == higher and map:ceiling(high + 0.5) == higher)
      assert(map:rank(high + 0.5) == rank and map:select(rank) == higher and map:select(rank - 1) == below)
      assert(map:select(-1) == map:last() and map[high] == model[high])
      if step % 25 == 0 then
         assert(map:remove_range(key, high) == #between)
         for _, gone in ipairs(between) do
            model[gone] = nil
         end
      end
   end
end

function tests.a_map_agrees_with_a_table()
   agrees_with_a_table("float")
   agrees_with_a_table("integer")
end

function tests.a_bound_need_not_fit_the_type_of_the_keys()
   for _, key_type in ipairs({ "integer", "u32", "i32", "u64", "f32" }) do
      local map = pavl.new({ key = key_type })
      map[0], map[2], map[3] = "a", "b", "c"
      assert(map:floor(2.1) == 2 and map:higher(-0.5) == 0 and not map:floor(-0.5) and map:lower(1e300) == 3)
      assert(map:get(2.5) == nil and map:get(-1) == nil and map:get(0 / 0) == nil)
      refused("NaN", map.floor, map, 0 / 0)
      refused("does not fit", map.floor, map, "2")
      assert(map:remove_range(2, math.huge) == 2 and map:remove_range(-math.huge, -1) == 0 and map[0] == "a")
   end
   local words = pavl.new({ key = "string", max_length = 2 })
   words:put("ab", 1)
   assert(words:floor("abc") == "ab" and not words:ceiling("abc") and not words:get("abc"))
end

function tests.brackets_with_a_string_key_point_to_the_methods()
   local map = pavl.new({ key = "string" })
   map:put("there", 1)
   assert(map.absent == nil)
   refused("map:get(key)", function() return map.there end)
   refused("map:put(key, value)", function() map.there = 2 end)
end

function tests.strings_order_by_their_bytes()
   local map = pavl.new({ capacity = 9, key = "string", max_length = 3 })
   for _, key in ipairs({ "b", "abc", "", "a\0c", "\255", "a" }) do
      map:put(key, #key)
   end
   assert(keys(map:range()) == " a a\0c abc b \255" and map:first() == "" and select(2, map:last()) == 1)
   for _, key in ipairs({ "abcd", "a\0", 12 }) do
      refused("at most 3 bytes", map.put, map, key, 1)
   end
end

function tests.a_number_that_does_not_fit_is_refused()
   local unfit = {
      integer = { 1.5, 2 ^ 63, "1", 0 / 0 },
      u32 = { -1, 2 ^ 32 },
      float = { has_integers and math.maxinteger or nil, has_64_bits and 9007199254740993 or nil }, -- luacheck: ignore
      i64 = { not has_integers and 2 ^ 53 + 2 or nil },
      f32 = { has_32_bits and 16777217 or 0.1 },
   }
   for key_type, numbers in pairs(unfit) do
      local map = pavl.new({ capacity = 1, key = key_type })
      for _, key in ipairs(numbers) do
         refused("does not fit", map.put, map, key, 1)
      end
   end
   local map = pavl.new({ capacity = 2, key = "float" })
   refused("NaN", map.put, map, 0 / 0, 1)
   map:put(-0.0, 1)
   assert(map:get(0) == 1 and #map == 1)
end

function tests.bad_options_are_refused()
   refused("capacity must", pavl.new, { capacity = 0 })
   refused("key is int, but must be one of: integer float", pavl.new, { key = "int" })
   refused("policy is 1, but must be one of: avl relaxed bst", pavl.new, { policy = 1 })
   refused("less must be a function", pavl.new, { less = "descending" })
   refused("omit key", pavl.new, { less = print, key = "string" })
   assert(pavl.new({ policy = "AVL", key = "String" }):first() == nil)
   refused("option polcy is not", pavl.new, { capacity = 1, polcy = "avl" })
   refused("from 0 to 1", pavl.new, { capacity = 1, policy = { p = 2 } })
   refused("pavl.map expected", pavl.new({ capacity = 1 }).get, io.stdout, 1)
end

function tests.a_full_map_raises_and_still_replaces()
   local map = pavl.new({ capacity = 1 })
   map:put(1, "a")
   map:put(1, "b")
   refused("full", map.put, map, 2, "c")
   assert(#map == 1 and map:get(1) == "b" and map:counters().refusals == 1)
end

function tests.a_loop_sees_the_map_as_it_is_now()
   for reverse, expected in pairs({ [false] = "0 1 3 4 5 100", [true] = "5 4 2 1 0" }) do
      local map, seen = play("ascending", 6, "bst", 0), {}
      for key in map:range(nil, nil, reverse) do
         seen[#seen + 1] = key
         map:remove(key)
         map:remove(reverse and 3 or 2)
         map:put(100, key < 100 or nil)
      end
      assert(table.concat(seen, " ") == expected, table.concat(seen, " "))
   end
end

function tests.a_finalizer_may_change_a_map_that_is_growing()
   local map, added = pavl.new(), 0
   local function meddle()
      added = added + 1
      map:put(-added, true)
   end
   for key = 1, 5000 do
      garbage(meddle)
      map:put(key, true)
   end
   collectgarbage()
   assert(#map == 10000 and map:rank(1) == 5001)
end

function tests.the_collector_owns_the_map_and_its_values()
   local watched = setmetatable({}, { __mode = "v" })
   local map = pavl.new({ capacity = 3 })
   map:put(1, {})
   watched[1] = map:get(1)
   map:clear()
   map:put(2, { map })
   watched[2] = map:get(2)
   collectgarbage()
   assert(not watched[1] and watched[2])
   map = nil -- luacheck: ignore
   collectgarbage()
   assert(not watched[2])
end

function tests.a_snapshot_from_c_loads_and_saves_alike()
   local data = contents("from-c.pavl")
   if not has_64_bits then
      return refused("too large for a Lua integer", pavl.load, data, "i32")
   end
   local map = pavl.load(data, "i32", 600)
   assert(hex(map:shape().hash) .. "\n" == contents("from-c.hash") and #map == 500)
   for key, value in map:range() do
      assert(value == -(math.abs(key) % 1000))
   end
   assert(map:save("i32") == data)
end

function tests.a_snapshot_that_cannot_be_used_is_refused()
   local map = pavl.new({ value_size = 4 })
   for key = 2, 501 do
      map[key] = -key
   end
   local data = map:save("i32")
   local growing = pavl.load(data, "i32")
   growing:put(1, 1)
   assert(#growing == 501)
   refused("ends early", pavl.load, data:sub(1, -2), "i32")
   refused("damaged", pavl.load, data:sub(1, -10) .. "\127" .. data:sub(-8), "i32")
   refused("too small", pavl.load, data, "i32", 499)
   refused("value_size is 4", pavl.load, data, "integer")
   map:put(1, {})
   refused("does not fit", map.save, map, "i32")
end

function tests.string_keys_have_any_length_and_content()
   local sorted = { "", "\0", "\0\0\1", "\0\0\1\0", "123e4567-e89b-12d3-a456-426614174000", ("x"):rep(5000), "\255" }
   local map = pavl.new({ key = "string", seed = 3 })
   for position = #sorted, 1, -1 do
      map:put(sorted[position], position)
   end
   collectgarbage()
   local data = map:save("integer")
   for _, copy in ipairs({ map, pavl.load(data, "integer") }) do
      collectgarbage()
      assert(keys(copy:range()) == table.concat(sorted, " ") and copy:save("integer") == data)
      assert(copy:get("\0\0\1\0") == 4 and copy:rank("x") == 6 and copy:floor("xy") == sorted[6])
   end
   refused("damaged", pavl.load, data:sub(1, 200) .. "?" .. data:sub(202), "integer")
   refused("is not a string", map.put, map, 1, 1)
end

function tests.short_string_keys_are_saved_as_c_has_them()
   local free, bounded = pavl.new({ key = "string" }), pavl.new({ key = "string", max_length = 32 })
   for number = 1, 100 do
      free:put("key " .. number, number)
      bounded:put("key " .. number, number)
   end
   assert(free:save("integer") == bounded:save("integer"))
   local loaded = pavl.load(free:save("integer"), "integer")
   loaded:put(("x"):rep(40), 0)
   assert(#pavl.load(loaded:save("integer"), "integer") == 101)
end

local function key_size(map)
   return map:save("integer"):byte(9)
end

function tests.a_loaded_map_keeps_the_key_size_and_has_a_limit_only_if_given_one()
   for _, case in ipairs({ { 4, 4 }, { 40, 40 }, { 40 } }) do
      local size, map = case[1], pavl.new({ key = "string", max_length = case[2] })
      local long = ("x"):rep(size)
      map:put(long, 1)
      map = pavl.load(map:save("integer"), "integer")
      map:remove(long)
      map = pavl.load(map:save("integer"), "integer")
      assert(key_size(map) == size)
      map:put(long .. "y", 2)
      assert(key_size(map) == size + 1)

      local data = map:save("integer")
      local bounded = pavl.load(data, "integer", { max_length = 64, capacity = 1 })
      assert(key_size(bounded) == 64 and bounded:get(long .. "y") == 2)
      refused("at most 64 bytes", bounded.put, bounded, ("y"):rep(65), 3)
      refused("full", bounded.put, bounded, "y", 3)
      refused("longer than max_length", pavl.load, data, "integer", { max_length = size })
      refused("damaged", pavl.load, data:sub(1, 104) .. "?" .. data:sub(106), "integer", { max_length = 64 })
      map:put("\0", 3)
      assert(pavl.load(map:save("integer"), "integer"):save("integer") == map:save("integer"))
   end
end

function tests.only_a_key_that_ends_in_a_zero_makes_a_snapshot_custom()
   local BYTES, CUSTOM = 7, 8
   for key, key_type in pairs({ ["a\0b"] = BYTES, ["a\0"] = CUSTOM }) do
      local map = pavl.new({ key = "string" })
      map:put(key, 1)
      local data = map:save("integer")
      assert(data:byte(7) == key_type and pavl.load(data, "integer"):first() == key)
   end
end

function tests.any_true_value_reverses_a_range()
   local map = play("ascending", 4, "avl", 0)
   assert(keys(map:range(nil, nil, 1)) == "3 2 1 0" and keys(map:range(nil, nil, false)) == "0 1 2 3")
   assert(keys(map:range(1, 2, {})) == "2 1")
   refused("boolean for reverse", map.range, map, 1, 2, { reverse = false })
end

function tests.save_returns_while_a_finalizer_adds_a_key_in_each_cycle()
   local map, added, data = pavl.new({ key = "string" }), 0
   local count = has_32_bits and 2000 or 20000
   for number = 1, count do
      map:put("key " .. number, number)
   end
   local function meddle()
      added = added + 1
      map:put("late " .. math.min(added, 50), 0)
   end
   with_each_cycle(meddle, function() data = map:save("integer") end)
   local saved = #pavl.load(data, "integer")
   assert(added < 50 and saved >= count and saved <= #map)
end

local function kilobytes()
   collectgarbage()
   collectgarbage()
   return collectgarbage("count")
end

function tests.an_emptied_map_gives_back_its_room_and_goes_on_as_before()
   for _, empty in ipairs({ "clear", "remove_range" }) do
      local growing, fixed = pavl.new({ seed = 5 }), pavl.new({ seed = 5, capacity = 5000 })
      local before = kilobytes()
      for _, map in ipairs({ growing, fixed }) do
         for key = 1, 5000 do
            map[key] = true
         end
         map[empty](map)
         for key = 1, 30 do
            map[key] = key
         end
      end
      assert(kilobytes() < before + 50)
      assert(growing:save("integer") == fixed:save("integer"))
   end
end

-- The loop allocates only when the map grows, so that is where the finalizer runs.
function tests.a_finalizer_may_clear_a_map_that_is_growing()
   local map, clearings = pavl.new(), 0
   local function meddle()
      if #map > 100 then
         map:clear()
         clearings = clearings + 1
      end
   end
   with_each_cycle(meddle, function()
      for key = 1, 3000 do
         map[key] = key
         assert(map[key] == key or #map == 0)
      end
   end)
   assert(clearings > 0)
end

local function by_pair(a, b)
   return a[1] > b[1] or a[1] == b[1] and a[2] < b[2]
end

function tests.pairs_under_less_agree_with_the_numbers_that_they_stand_for()
   local function pair(number)
      return { -math.floor(number / 10), number % 10, number = number }
   end
   local function numbers(...)
      local list = {}
      for key, value in ... do
         list[#list + 1] = (type(key) == "table" and key.number or key) .. "=" .. value
      end
      return table.concat(list, " ")
   end
   math.randomseed(3)
   local map, model = pavl.new({ less = by_pair }), pavl.new()
   for step = 1, 700 do
      local key, high, value = math.random(150), math.random(150), math.random(5) > 1 and step or nil
      map[pair(key)], model[key] = value, value
      assert(map[pair(high)] == model[high] and map:rank(pair(high)) == model:rank(high) and map.absent == nil)
      for _, method in ipairs({ "floor", "ceiling", "lower", "higher" }) do
         assert((map[method](map, pair(high)) or {}).number == model[method](model, high))
      end
      local reverse = step % 2 == 0
      assert(numbers(map:range(pair(key), pair(high), reverse)) == numbers(model:range(key, high, reverse)))
      if step == 300 then
         assert(map:remove_range() == model:remove_range())
      elseif step % 100 == 50 then
         assert(map:remove_range(pair(key), pair(key + 9)) == model:remove_range(key, key + 9))
      end
   end
   assert(map:counters().rotations == model:counters().rotations and map:shape().height == model:shape().height)
   for key in map:range() do
      assert(map:remove(key) == model:remove(key.number))
   end
   assert(#model == 0)
end

function tests.under_less_any_value_but_nil_and_nan_is_a_key()
   local map = pavl.new({ less = function(a, b) return type(a) < type(b) end })
   for _, key in ipairs({ "text", print, 1, false, {} }) do
      map:put(key, type(key))
   end
   collectgarbage()
   assert(map:first() == false and map[true] == "boolean" and map:select(2) == print and type(map:last()) == "table")
   refused("nil cannot be a key", map.put, map, nil, 1)
   refused("NaN", map.put, map, 0 / 0, 1)
   refused("less has no snapshot", map.save, map, "integer")
   assert(map:get(0 / 0) == nil and #map == 5)
   local words = pavl.new({ less = function(a, b) return a:lower() < b:lower() end })
   words:put("Ada", 1)
   refused("map:get(key)", function() return words.ada end)
end

-- Lets each comparison of each search in turn call `meddle`, and expects that search to fail.
local function interrupt(meddle, is_expected)
   for _, method in ipairs({ "put", "get", "remove", "floor", "rank", "range", "remove_range" }) do
      local doomed, ok, problem = 0
      repeat
         doomed = doomed + 1
         local left, map = -1
         local function less(a, b)
            left = left - 1
            return left == 0 and meddle(map) or a < b
         end
         map = pavl.new({ less = less })
         for key = 1, 5 do
            map[2 * key] = key
         end
         left = doomed
         ok, problem = coroutine.wrap(function() return pcall(map[method], map, method == "put" and 5 or 4, 8) end)()
         assert(ok and left > 0 and doomed > 1 or is_expected(problem) and keys(map:range()) == "2 4 6 8 10", problem)
         assert(ok or left == 0 and map:counters().inserts == 5)
      until ok
   end
end

function tests.what_less_raises_reaches_the_caller_and_nothing_changes()
   local raised = {}
   interrupt(function() error(raised) end, function(problem) return problem == raised end)
end

function tests.less_may_not_use_its_own_map()
   for _, meddle in ipairs({
      function(map) map[1] = 1 end,
      function(map) map:clear() end,
      function(map) assert(coroutine.wrap(function() return map:remove(2) end)()) end,
   }) do
      interrupt(meddle, function(problem) return problem:find("while its less is running") end)
   end
end

function tests.a_less_that_gives_a_sign_or_0_for_false_is_refused()
   for _, less in ipairs({
      function(a, b) return a - b end,
      function(a, b) return a < b and 1 or 0 end,
   }) do
      local map = pavl.new({ less = less })
      map[20] = "old"
      for _, key in ipairs({ 10, 20, 30 }) do
         refused("every number is true", map.put, map, key, "new")
         refused("every number is true", map.get, map, key)
      end
      assert(#map == 1 and select(2, map:first()) == "old")
   end
   for expected, less in pairs({
      ["10 20 30"] = function(a, b) return a < b and 0 end,
      ["30 20 10"] = function(a, b) return a > b and b - a end,
      ["10 10 20 30"] = function(a, b) return a <= b end,
      ["30 20 10 10"] = function(a, b) return a >= b and -1 end,
   }) do
      local map = pavl.new({ less = less })
      for _, key in ipairs({ 20, 10, 30, 10 }) do
         map[key] = true
      end
      assert(keys(map:range()) == expected)
   end
end

function tests.a_less_that_never_ends_is_an_error()
   local function search(less)
      local map = pavl.new({ less = less })
      map[1], map[2] = 1, 2
      return #map
   end
   local function endless()
      return search(endless)
   end
   local function in_coroutines()
      return coroutine.wrap(search)(in_coroutines)
   end
   refused("stack overflow", endless)
   refused("stack overflow", in_coroutines)
   assert(search(function(a, b) return a < b end) == 2)
end

function tests.searches_nest_as_deep_as_lua_lets_them()
   local depth = jit and 4000 or 50 -- luacheck: ignore
   local function search(level)
      local map = pavl.new({ less = function(a, b) return a < b and (level == depth or search(level + 1)) end })
      map[2] = true
      return map:ceiling(1) == 2
   end
   assert(search(1))
end

function tests.less_cannot_yield()
   local map = pavl.new({ less = function() return coroutine.yield() end })
   map[1] = 1
   refused("yield", coroutine.wrap(function() map[2] = 2 end))
   assert(keys(map:range()) == "1")
end

function tests.a_less_that_lies_leaves_the_map_whole()
   math.randomseed(4)
   local map = pavl.new({ less = function() return math.random(10) > 3 end })
   for step = 1, 500 do
      map[step] = step
      local expected, seen = #map, {}
      expected = expected - (step % 20 == 0 and map:remove_range(1, 2) or 0)
      assert(#keys(map:range(1, 2, step % 2 == 0)) <= #keys(map:range()) and map:rank(1) <= #map + 1)
      for key in map:range() do
         assert(not seen[key])
         seen[key], expected = true, expected - 1
      end
      assert(expected == 0)
   end
end

function tests.an_integer_key_is_exact()
   local map, most = pavl.new(), has_integers and math.maxinteger or 2 ^ 53 -- luacheck: ignore
   map[most], map[most - 1], map[-most] = "a", "b", "c"
   assert(map:last() == most and map:lower(most) == most - 1 and map:floor(1e300) == most and map:first() == -most)
end

function tests.a_bound_beyond_every_key_does_not_wrap_around()
   for _, key_type in ipairs({ "integer", "u32", "i32", "u64" }) do
      local map = pavl.new({ key = key_type })
      map[0], map[0x7fffffff] = "least", "most"
      for _, beyond in ipairs({ 2 ^ 31, 2 ^ 32, 2 ^ 32 + 1024, 2 ^ 63 }) do
         assert(map:floor(beyond) == 0x7fffffff and map:ceiling(-beyond) == 0 and not map:ceiling(beyond))
         assert(map[beyond] == nil and map:rank(beyond) == 3)
      end
      if has_32_bits then
         refused("in a Lua of 32 bits", map.put, map, 2 ^ 31, true)
      end
   end
   for _, key_type in ipairs({ "float", "f32" }) do
      local map = pavl.new({ key = key_type })
      map[16777216], map[16777218] = "below", "above"
      assert(map[16777217] == nil and map:floor(16777217) == 16777216 and map:ceiling(16777217) == 16777218)
   end
end

function tests.a_program_adds_methods_and_operators()
   local map = pavl.new()
   local metatable = getmetatable(map)
   function metatable.__index.is_empty(self)
      return #self == 0
   end
   metatable.__tostring = function() return "a map" end
   assert(map:is_empty() and tostring(map) == "a map" and metatable.__len(map) == 0)
   map[1] = "one"
   assert(metatable.__index(map, 1) == "one" and (_VERSION == "Lua 5.1" or keys(pairs(map)) == "1"))
   metatable.__tostring, metatable.__index.is_empty = nil, nil
end

function tests.a_map_stays_whole_whatever_finalizers_do()
   math.randomseed(2)
   for _, options in ipairs({ { key = "string" }, { key = "string", max_length = 80 } }) do
      local map, model = pavl.new(options), {}
      local function change()
         local number = math.random(300)
         local key, value = ("k"):rep(number % 70) .. number, math.random(3) > 1 and number or nil
         map:put(key, value)
         model[key] = value
      end
      local may_raise = false
      local function raise()
         if may_raise then
            may_raise = false
            error("from a finalizer")
         end
      end
      for step = 1, 1500 do
         local ok, problem = pcall(function()
            may_raise = step % 5 == 0 and not jit -- luacheck: ignore
            garbage(change)
            garbage(raise)
            local copy, last = step % 30 == 0 and pavl.load(map:save("integer"), "integer") or map, ""
            for key, value in copy:range(nil, ("k"):rep(step % 10)) do
               assert(key > last and key == ("k"):rep(value % 70) .. value)
               last = key
            end
            may_raise = false
         end)
         assert(ok or problem:find("from a finalizer"), problem)
      end
      collectgarbage()
      for key, value in map:range() do
         assert(model[key] == value)
         model[key] = nil
      end
      assert(next(model) == nil)
   end
end

local passed = 0
for name, test in pairs(tests) do
   test()
   print(name .. ": ok")
   passed = passed + 1
end
print(passed .. " passed, 0 failed")
