# Turns the text of `lazuli --help` and `lazuli batch --help` into a man page.
function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

BEGIN {
    print ".TH LAZULI 1 \"\" \"Lazuli " version "\""
    print ".SH NAME\nlazuli \\- compile and solve MiniZinc models"
}

/^Usage: / {
    print (++usages == 1 ? ".SH SYNOPSIS" : ".SH BATCHES")
    sub(/^Usage: /, "")
}

/^ *lazuli / {
    sub(/^ */, "")
    print escaped($0) "\n.PP"
    next
}

/^[^ ].*:$/ {
    if (usages == 1 && ++headings == 1) print ".SH OPTIONS"
    print ".SS \"" escaped(substr($0, 1, length($0) - 1)) "\""
    next
}

/^  [^ ]/ {
    count = split(substr($0, 3), parts, /  +/)
    print ".TP\n\\fB" escaped(parts[1]) "\\fR"
    if (count > 1) print escaped(parts[2])
    next
}

/./ {
    sub(/^ */, "")
    print escaped($0)
}

END {
    print ".SH EXIT STATUS"
    print "0 for every answer, unsatisfiable and unknown included; 1 for an error."
    print ".SH SEE ALSO\n" escaped(prefix "/share/doc/lazuli/README.md")
}
