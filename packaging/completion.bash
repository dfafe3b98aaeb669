# Bash completion for lazuli. The words come from the program's own --help.

_lazuli_words() { # HELP CURRENT PREVIOUS
    local options
    options=$(sed -n 's/^  \([^ ]\)/\1/p' <<<"$1" | sed 's/  .*//')
    if [ "$3" = --set ]; then
        grep -o '^[a-z_]*=' <<<"$options" | tr -d =
    elif [[ $2 == -* ]]; then
        grep '^-' <<<"$options" | tr ', ' '\n' | grep '^-.'
    elif [ "$COMP_CWORD" -eq 1 ]; then
        printf '%s\n' batch check-proof
    elif [[ $3 == -* ]]; then
        grep -F -- "$3 " <<<"$options" | grep -o '[a-z|]*|[a-z]*$' | tr '|' '\n'
    fi
}

_lazuli() { # PROGRAM CURRENT PREVIOUS
    local question=(--help) words
    [ "${COMP_WORDS[1]}" != batch ] || question=(batch --help)
    words=$(_lazuli_words "$("$1" "${question[@]}" 2>/dev/null)" "$2" "$3")
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
    if [ "$COMP_CWORD" -eq 1 ] && [ ${#COMPREPLY[@]} -gt 0 ]; then
        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$2")
    fi
}

complete -o default -o filenames -F _lazuli lazuli
