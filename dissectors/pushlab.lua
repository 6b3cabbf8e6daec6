-- Wireshark dissector for the messages that the 3GPP push reports propose but never standardised.
-- pushlab sends them on UDP 32123, with a GTPv1-C header and elements coded as in TS 29.060.
-- Usage: wireshark -X lua_script:pushlab.lua CAPTURE

local PORT = 32123
local FLAGS = 0x32
local HEADER_SIZE = 12
local UNCOUNTED_SIZE = 8 -- The length field leaves out this much of the header.
local EXTENSION_ID = 32473 -- The enterprise number for documentation (RFC 5612).

local message_names = {
  [200] = "Notification Request",
  [201] = "Notification Response",
  [202] = "Subscribe for Notification",
  [203] = "Subscribe for Notification Response",
  [204] = "Notification (UE available)",
  [205] = "Notification (UE available) Response",
  [206] = "Push Request",
  [207] = "Push Confirm",
  [208] = "IP Address Query",
  [209] = "IP Address Response",
  [210] = "PDP Context State Notification",
  [211] = "PDP Context State Notification Response",
  [212] = "Update AR",
  [213] = "Update AR Response",
}

-- TS 29.060 7.7.1
local cause_names = {
  [128] = "Request accepted",
  [192] = "Non-existent",
  [193] = "Invalid message format",
  [194] = "IMSI not known",
  [195] = "MS is GPRS detached",
  [196] = "MS is not GPRS responding",
  [197] = "MS refuses",
  [198] = "Version not supported",
  [199] = "No resources available",
  [200] = "Service not supported",
  [201] = "Mandatory IE incorrect",
  [202] = "Mandatory IE missing",
  [203] = "Optional IE incorrect",
  [204] = "System failure",
  [205] = "Roaming restriction",
  [209] = "User authentication failed",
  [210] = "Context not found",
  [211] = "All dynamic PDP addresses are occupied",
  [212] = "No memory is available",
  [219] = "Missing or unknown APN",
  [220] = "Unknown PDP address or PDP type",
  [222] = "APN access denied - no subscription",
}

local state_names = { [0] = "inactive", [1] = "active" }

-- A second copy, as when one is installed and another is given with -X, has nothing to add.
local is_first, pushlab = pcall(Proto, "pushlab", "pushlab Push Signalling")
if not is_first then
  return
end

local fields = {
  flags = ProtoField.uint8("pushlab.flags", "Flags", base.HEX),
  type = ProtoField.uint8("pushlab.type", "Message type", base.DEC, message_names),
  length = ProtoField.uint16("pushlab.length", "Length"),
  teid = ProtoField.uint32("pushlab.teid", "TEID", base.HEX),
  sequence = ProtoField.uint16("pushlab.sequence", "Sequence number"),
  cause = ProtoField.uint8("pushlab.cause", "Cause", base.DEC, cause_names),
  imsi = ProtoField.string("pushlab.imsi", "IMSI"),
  msisdn = ProtoField.string("pushlab.msisdn", "MSISDN"),
  apn = ProtoField.string("pushlab.apn", "Access Point Name"),
  pdp_type = ProtoField.uint8("pushlab.pdp_type", "PDP type", base.HEX, { [0x21] = "IPv4", [0x57] = "IPv6" }),
  address = ProtoField.ipv4("pushlab.address", "End user address"),
  address6 = ProtoField.ipv6("pushlab.address6", "End user address"),
  gsn_address = ProtoField.ipv4("pushlab.gsn_address", "GSN address"),
  gsn_address6 = ProtoField.ipv6("pushlab.gsn_address6", "GSN address"),
  extension_id = ProtoField.uint16("pushlab.extension_id", "Extension identifier"),
  user_id = ProtoField.string("pushlab.user_id", "User-ID"),
  ttl = ProtoField.uint32("pushlab.ttl", "TTL in seconds"),
  state = ProtoField.uint8("pushlab.state", "State", base.DEC, state_names),
  unknown = ProtoField.bytes("pushlab.unknown", "Unknown element"),
}
pushlab.fields = fields

local cut_off = ProtoExpert.new("pushlab.cut_off", "The message is cut off", expert.group.MALFORMED,
  expert.severity.ERROR)
local invalid = ProtoExpert.new("pushlab.invalid", "Invalid value", expert.group.MALFORMED, expert.severity.ERROR)
local unknown_type = ProtoExpert.new("pushlab.unknown_type", "Unknown type", expert.group.UNDECODED,
  expert.severity.WARN)
pushlab.experts = { cut_off, invalid, unknown_type }

-- Each reader below adds a value to the tree, and returns its words for the Info column, or nil if it is invalid.

local function read_digits(tree, field, label, value)
  local digits = value:bytes():tohex():gsub("(.)(.)", "%2%1"):gsub("F+$", "")
  tree:add(field, value, digits)
  return digits:match("^%d+$") and label .. " " .. digits
end

local function read_address(tree, v4_field, v6_field, value)
  if value:len() == 4 then
    tree:add(v4_field, value)
    return tostring(value:ipv4())
  elseif value:len() == 16 then
    tree:add(v6_field, value)
    return tostring(value:ipv6())
  end
end

local function read_cause(tree, value)
  tree:add(fields.cause, value)
  return cause_names[value:uint()] or "cause " .. value:uint()
end

local function read_imsi(tree, value)
  return read_digits(tree, fields.imsi, "IMSI", value)
end

local function read_msisdn(tree, value)
  -- The first octet is the type of number and the numbering plan.
  return value:len() > 1 and read_digits(tree, fields.msisdn, "MSISDN", value(1)) or nil
end

local function read_end_user_address(tree, value)
  if value:len() < 2 then return nil end
  tree:add(fields.pdp_type, value(1, 1))
  if value:len() == 2 then return "no address" end
  return read_address(tree, fields.address, fields.address6, value(2))
end

local function read_gsn_address(tree, value)
  local address = read_address(tree, fields.gsn_address, fields.gsn_address6, value)
  return address and "GSN " .. address
end

local function read_apn(tree, value)
  local labels, at = {}, 0
  while at < value:len() do
    local size = value(at, 1):uint()
    if size == 0 or at + 1 + size > value:len() then return nil end
    labels[#labels + 1] = value(at + 1, size):string()
    at = at + 1 + size
  end
  local apn = table.concat(labels, ".")
  tree:add(fields.apn, value, apn)
  return "APN " .. apn
end

local function read_user_id(tree, value)
  local user_id = value:string(ENC_UTF_8)
  tree:add(fields.user_id, value, user_id)
  return "User-ID " .. user_id
end

local function read_ttl(tree, value)
  if value:len() ~= 4 then return nil end
  tree:add(fields.ttl, value)
  return string.format("TTL %.0f s", value:uint())
end

local function read_state(tree, value)
  if value:len() ~= 1 then return nil end
  tree:add(fields.state, value)
  return state_names[value:uint()]
end

-- Reads a run of elements. One with a `size` has no length field. In GTP neither has any type below 128, so nothing
-- can be read past an unknown one.
local function read_elements(tree, run, coding)
  local words, at = {}, 0
  while at < run:len() do
    local type = run(at, 1):uint()
    local element = coding.elements[type]
    local size = element and element.size
    if not size and type < coding.first_with_length then
      tree:add(fields.unknown, run(at)):add_proto_expert_info(unknown_type, "Unknown element " .. type)
      break
    end
    local start = at + 1 + (size and 0 or coding.length_size)
    size = size or (start <= run:len() and run(at + 1, coding.length_size):uint())
    if not size or start + size > run:len() then
      tree:add_tvb_expert_info(cut_off, run(at), (element and element.name or "Element " .. type) .. " is cut off")
      break
    end
    local whole = run(at, start + size - at)
    if element then
      local item = tree:add(whole, element.name)
      local text = size > 0 and element.read(item, run(start, size))
      if not text then
        item:add_proto_expert_info(invalid, "Invalid " .. element.name)
      elseif text ~= "" then
        item:append_text(": " .. text:gsub("^" .. element.name:gsub("%p", "%%%0") .. " ", ""))
        words[#words + 1] = text
      end
    else
      tree:add(fields.unknown, whole)
    end
    at = start + size
  end
  return table.concat(words, ", ")
end

local extension_coding = {
  length_size = 1,
  first_with_length = 0,
  elements = {
    [1] = { name = "User-ID", read = read_user_id },
    [2] = { name = "TTL", read = read_ttl },
    [3] = { name = "State", read = read_state },
  },
}

local function read_private_extension(tree, value)
  if value:len() < 2 then return nil end
  tree:add(fields.extension_id, value(0, 2))
  if value:len() == 2 then return "" end
  if value(0, 2):uint() == EXTENSION_ID then return read_elements(tree, value(2), extension_coding) end
  tree:add(fields.unknown, value(2))
  return ""
end

local gtp_coding = {
  length_size = 2,
  first_with_length = 128,
  elements = {
    [1] = { name = "Cause", size = 1, read = read_cause },
    [2] = { name = "IMSI", size = 8, read = read_imsi },
    [128] = { name = "End User Address", read = read_end_user_address },
    [131] = { name = "APN", read = read_apn },
    [133] = { name = "GSN Address", read = read_gsn_address },
    [134] = { name = "MSISDN", read = read_msisdn },
    [255] = { name = "Private Extension", read = read_private_extension },
  },
}

local preferences = pushlab.prefs
preferences.names_only = Pref.bool("Names only", false, "Name each message and decode no fields, which is much faster")

function pushlab.dissector(packet, pinfo, root)
  pinfo.cols.protocol = "PUSHLAB"
  local brief = preferences.names_only and packet:len() >= HEADER_SIZE and message_names[packet(1, 1):uint()]
  if brief then
    pinfo.cols.info = brief
    return packet:len()
  end

  local tree = root:add(pushlab, packet())
  if packet:len() < HEADER_SIZE then
    pinfo.cols.info = "Cut-off header"
    tree:add_proto_expert_info(cut_off, "The header is cut off")
    return packet:len()
  end

  local flags = tree:add(fields.flags, packet(0, 1))
  if packet(0, 1):uint() ~= FLAGS then flags:add_proto_expert_info(invalid, "The flags should be 0x32") end

  local type = packet(1, 1):uint()
  local name = message_names[type] or "Unknown message " .. type
  local type_item = tree:add(fields.type, packet(1, 1))
  if not message_names[type] then type_item:add_proto_expert_info(unknown_type, name) end
  tree:append_text(", " .. name)

  local size = UNCOUNTED_SIZE + packet(2, 2):uint()
  local length = tree:add(fields.length, packet(2, 2))
  if size > packet:len() then
    length:add_proto_expert_info(cut_off)
  elseif size < packet:len() then
    length:add_proto_expert_info(invalid, "The datagram is longer than the message")
  end
  tree:add(fields.teid, packet(4, 4))
  tree:add(fields.sequence, packet(8, 2))

  local body_size = math.min(size, packet:len()) - HEADER_SIZE
  local details = body_size > 0 and read_elements(tree, packet(HEADER_SIZE, body_size), gtp_coding) or ""
  pinfo.cols.info = details == "" and name or name .. ": " .. details
  return packet:len()
end

DissectorTable.get("udp.port"):add(PORT, pushlab)
