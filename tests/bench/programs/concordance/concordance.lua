-- Typesets generated books: wraps and justifies their paragraphs, adds an index, and finds their most frequent word.
local SIZE = 12
local PARAGRAPHS = 700
local WIDTH = 64
local PAGE_LINES = 40
local SYLLABLES = { "ka", "lu", "mi", "tor", "an", "pe", "qui", "sa", "ron", "el", "wa", "yu", "chi" }
local COMMON = { "the", "of", "and", "a", "in", "to", "was" }
local seed = 7
local function random(limit)
  seed = (seed * 1021 + 24631) % 2097143
  return seed % limit
end
local function makeWord()
  if random(3) == 0 then return COMMON[random(#COMMON) + 1] end
  local word = ""
  for _ = 1, 1 + random(3) do word = word .. SYLLABLES[random(#SYLLABLES) + 1] end
  return word
end
local function makeSentence()
  local first = makeWord()
  local sentence = first:sub(1, 1):upper() .. first:sub(2)
  for _ = 1, 4 + random(12) do
    local gap = random(8) == 0 and ", " or " "
    sentence = sentence .. gap .. makeWord()
  end
  return sentence .. "."
end
local function makeBook()
  local paragraphs = {}
  for i = 1, PARAGRAPHS do
    local sentences = {}
    for j = 1, 2 + random(7) do sentences[j] = makeSentence() end
    paragraphs[i] = table.concat(sentences, " ")
  end
  return table.concat(paragraphs, "\n")
end
local function split(text, separator)
  local parts, start = {}, 1
  while true do
    local stop = text:find(separator, start, true)
    parts[#parts + 1] = text:sub(start, stop and stop - 1)
    if not stop then return parts end
    start = stop + #separator
  end
end
local function isCommon(word)
  for _, common in ipairs(COMMON) do if common == word then return true end end
  return false
end
local function headword(word)
  local last = word:sub(-1)
  return ((last == "." or last == ",") and word:sub(1, -2) or word):lower()
end
local function padded(text, width)
  while #text < width do text = text .. "." end
  return text
end
local function justified(words, letters)
  local line, spare = words[1], WIDTH - letters
  for i = 2, #words do
    local gap = math.floor(spare / (#words - i + 1))
    line = line .. string.rep(" ", gap) .. words[i]
    spare = spare - gap
  end
  return line
end

local Term = {}
Term.__index = Term
function Term.new(word) return setmetatable({ word = word, uses = 0, pages = {} }, Term) end
function Term:note(page)
  self.uses = self.uses + 1
  if self.pages[#self.pages] ~= page then self.pages[#self.pages + 1] = page end
end
-- Runs of pages are shortened, as in "3, 7-9".
function Term:references()
  local runs, i = {}, 1
  while i <= #self.pages do
    local first = self.pages[i]
    while self.pages[i + 1] == self.pages[i] + 1 do i = i + 1 end
    runs[#runs + 1] = first == self.pages[i] and tostring(first) or first .. "-" .. self.pages[i]
    i = i + 1
  end
  return table.concat(runs, ", ")
end

local Typesetter = {}
Typesetter.__index = Typesetter
function Typesetter.new() return setmetatable({ output = {}, lines = 0, page = 1, terms = {}, termCount = 0 }, Typesetter) end
function Typesetter:emit(line)
  table.insert(self.output, line .. "\n")
  self.lines = self.lines + 1
  if self.lines % PAGE_LINES == 0 then
    table.insert(self.output, "- " .. self.page .. " -\n")
    self.page = self.page + 1
  end
end
function Typesetter:record(word)
  if isCommon(word) then return end
  if not self.terms[word] then
    self.terms[word] = Term.new(word)
    self.termCount = self.termCount + 1
  end
  self.terms[word]:note(self.page)
end
function Typesetter:setParagraph(paragraph)
  local words, letters = {}, 0
  for _, word in ipairs(split(paragraph, " ")) do
    if letters + #words + #word > WIDTH then
      self:emit(justified(words, letters))
      words, letters = {}, 0
    end
    words[#words + 1] = word
    letters = letters + #word
    self:record(headword(word))
  end
  self:emit(table.concat(words, " "))
  self:emit("")
end
function Typesetter:setIndex()
  local words, initial = {}, ""
  for word in pairs(self.terms) do words[#words + 1] = word end
  table.sort(words)
  for _, word in ipairs(words) do
    if word:sub(1, 1) ~= initial then
      initial = word:sub(1, 1)
      self:emit(initial:upper())
    end
    self:emit(padded(word, 14) .. self.terms[word]:references())
  end
end
function Typesetter:favourite()
  local best = Term.new("")
  for _, term in pairs(self.terms) do
    if term.uses > best.uses or (term.uses == best.uses and term.word < best.word) then best = term end
  end
  return best
end

for _ = 1, SIZE do
  local setter = Typesetter.new()
  for _, paragraph in ipairs(split(makeBook(), "\n")) do setter:setParagraph(paragraph) end
  setter:setIndex()
  local digest = 0
  for _, line in ipairs(split(table.concat(setter.output), "\n")) do
    digest = (digest * 31 + #line + (line:find("an", 1, true) or 0)) % 1000003
  end
  local favourite = setter:favourite()
  print(string.format("%d pages, %d terms, %s %d times, digest %d", setter.page, setter.termCount, favourite.word, favourite.uses, digest))
end
