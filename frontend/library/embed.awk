# Writes the C tables of library.h for the MiniZinc files that it is given. It does not parse them:
# it finds where each item starts and ends, and which name the item declares. Run it with LC_ALL=C,
# so that offsets count bytes and names sort as strcmp has them.

function fail(message) {
    print "embed.awk: " message > "/dev/stderr"
    exit 1
}

function c_string(text,    quoted, at) {
    quoted = ""
    while ((at = match(text, /["\\?]/)) > 0) {
        quoted = quoted substr(text, 1, at - 1) "\\" substr(text, at, 1)
        text = substr(text, at + 1)
    }
    return "\"" quoted text "\""
}

function shell_sort(keys, count,    gap, i, j, key) {
    for (gap = int(count / 2); gap > 0; gap = int(gap / 2)) {
        for (i = gap; i < count; i++) {
            key = keys[i]
            for (j = i; j >= gap && keys[j - gap] > key; j -= gap) keys[j] = keys[j - gap]
            keys[j] = key
        }
    }
}

function add_include(name) {
    if (!(name in file_numbers)) fail(path " includes " name ", which is not in the library")
    includes = includes file_numbers[name] ", "
    include_count++
}

function end_item(end) {
    if (keyword == "include") {
        add_include(substr(previous, 2, length(previous) - 2))
    } else if (declared == "") {
        fail(path ": the item at byte " start " declares nothing")
    } else {
        gsub(/'/, "", declared)
        items[item_count++] = sprintf("%s\t%9d, %9d, %d", declared, file, start, end - start)
    }
    keyword = declared = ""
}

# The declared name follows the item's keyword, or else the first colon outside brackets.
function take_token(token, at) {
    if (keyword == "") {
        keyword = token
        start = at
        depth = 0
        name_is_next = token ~ /^(predicate|test|annotation|type)$/
    } else if (name_is_next) {
        declared = token
        name_is_next = 0
    } else if (token == ":" && depth == 0 && declared == "") {
        name_is_next = 1
    }
    if (token ~ /^[[({]$/) depth++
    if (token ~ /^[])}]$/) depth--
    if (token == ";" && depth == 0) end_item(at + 1)
    previous = token
}

# The length of the string at the start of the text, with any strings interpolated in it.
function string_length(text,    at, nesting, character) {
    for (at = 2; at <= length(text); at++) {
        character = substr(text, at, 1)
        if (nesting == 0 && character == "\"") return at
        if (nesting == 0 && character == "\\") nesting = substr(text, ++at, 1) == "("
        else if (nesting > 0 && character == "\"") at += string_length(substr(text, at)) - 1
        else if (nesting > 0) nesting += (character == "(") - (character == ")")
    }
    fail(path ": a string does not end")
}

function token_length(text) {
    if (text ~ /^"/) return string_length(text)
    return match(text, /^([A-Za-z0-9_]+|'[^']*'|[ \t]+|\/\*)/) ? RLENGTH : 1
}

function scan_line(line, at,    size, token) {
    while (line != "") {
        if (in_comment) {
            size = index(line, "*/") + 1
            if (size == 1) return
            in_comment = 0
        } else {
            size = token_length(line)
            token = substr(line, 1, size)
            if (token == "%") return
            if (token == "/*") in_comment = 1
            else if (token !~ /^[ \t]/) take_token(token, at)
        }
        line = substr(line, size + 1)
        at += size
    }
}

function embed_file(name,    line, size, first_include) {
    path = paths[name]
    first_include = include_count
    printf "    {%s, \"\"\n", c_string(name)
    while ((getline line < path) > 0) {
        print "     " c_string(line) "\"\\n\""
        scan_line(line, size)
        size += length(line) + 1
    }
    close(path)
    if (keyword != "") fail(path ": the last item has no semicolon")
    printf "     , %d, %s, %d, %d},\n", size, path ~ /\/std\// ? "true" : "false", first_include,
           include_count - first_include
}

function list_files(    i, name) {
    for (i = 1; i < ARGC; i++) {
        name = ARGV[i]
        sub(/.*\//, "", name)
        if (name in paths) fail("two library files are named " name)
        paths[name] = ARGV[i]
        names[file_count++] = name
    }
    shell_sort(names, file_count)
    for (i = 0; i < file_count; i++) file_numbers[names[i]] = i
}

function print_items(    i, fields) {
    shell_sort(items, item_count)
    print "static const LibraryItem items[] = {"
    for (i = 0; i < item_count; i++) {
        split(items[i], fields, "\t")
        print "    {" c_string(fields[1]) ", " fields[2] "},"
    }
    print "};"
}

BEGIN {
    file_count = item_count = include_count = 0
    list_files()
    print "#include \"frontend/library/library.h\""
    print "static const LibraryFile files[] = {"
    for (file = 0; file < file_count; file++) embed_file(names[file])
    print "};"
    print_items()
    print "static const uint32_t includes[] = {" includes "0};"
    print "static const Library library = {files, items, includes, " file_count ", " item_count "};"
    print "const Library *library_embedded(void) { return &library; }"
}
