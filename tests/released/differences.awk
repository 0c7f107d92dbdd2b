# Usage: awk -v language=... -v old=COMMIT -v new=[COMMIT] -f differences.awk TABLE BEFORE AFTER
#
# A line of a transcript is "topic: text", or a topic alone. Each topic of BEFORE must have the same
# lines in AFTER, in the same order. A topic that only AFTER has is an addition, and passes.
#
# A difference reads "topic: old text => new text". It is intended if the pattern of a row of TABLE,
# an extended regular expression, matches that. A row that the working tree does not need fails.

FNR == 1 { part = FILENAME == ARGV[1] ? "table" : FILENAME == ARGV[2] ? "before" : "after" }

part == "table" {
    split($0, field, "\t")
    if (field[1] != old || field[2] != language) next
    if (field[3] == "" || field[4] == "") fail("Row " FNR " of differences.tsv lacks a pattern or a reason.")
    pattern[FNR] = field[3]
    next
}

NF {
    colon = index($0, ": ")
    topic = colon ? substr($0, 1, colon - 1) : $0
    if (part == "before" && !(("before", topic) in count)) topics[++topic_count] = topic
    text[part, topic, ++count[part, topic]] = colon ? substr($0, colon + 2) : "(present)"
    lines[part]++
}

/^program .*: FAILS$/ { fail("In " FILENAME ": " $0) }

function fail(message) {
    print message
    failed = 1
}

function line(side, topic, n) { return (side, topic, n) in text ? text[side, topic, n] : "(absent)" }

function intended(difference,    row, found) {
    for (row in pattern) if (difference ~ pattern[row]) found = used[row] = 1
    return found
}

# Only a topic's first difference is shown, since the later ones mostly follow from it.
function compare(topic,    n, a, b) {
    for (n = 1; n <= count["before", topic] || n <= count["after", topic]; n++) {
        a = line("before", topic, n)
        b = line("after", topic, n)
        if (a "" != b "" && !intended(topic ": " a " => " b)) return fail(topic ": " a " => " b)
    }
}

END {
    for (t = 1; t <= topic_count; t++) compare(topics[t])
    if (!topic_count) fail("The transcript is empty.")
    if (new == "") for (row in pattern) if (!used[row]) fail("Row " row " of differences.tsv matches nothing.")
    printf "%s, %s against %s: %d lines on %d topics, %s\n", language, new == "" ? "the working tree" : new,
        old, lines["before"], topic_count, failed ? "DIFFERENT; see tests/released/differences.tsv" : "ok"
    exit failed
}
