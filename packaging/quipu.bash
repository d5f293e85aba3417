# shellcheck shell=bash
# Bash completion for quipu. Commands, options, languages and editions are read from `quipu --help`.

# _quipu_section PROGRAM TITLE: the lines of the help under that title.
_quipu_section() {
    "$1" --help | sed -n "/^$2:/,/^\$/p"
}

_quipu() {
    local program=$1 current=$2 previous=$3 words='' files=()
    case $previous in
    --lang) words=$(_quipu_section "$program" Languages | awk '/^ / { print $1 }') ;;
    --edition) words=$(_quipu_section "$program" Languages | sed -n 's/.* editions://p') ;;
    --start-in) words='working executable' ;;
    --format) words='text json' ;;
    --target) words='aarch64-linux-gnu x86_64-linux-gnu' ;;
    --cpu)
        words='native x86-64 x86-64-v2 x86-64-v3 x86-64-v4'
        words+=' generic cortex-a53 cortex-a72 cortex-a76 neoverse-n1 neoverse-v1 neoverse-v2 apple-m1'
        ;;
    --encoding) words='UTF-8 UTF-16LE UTF-16BE WINDOWS-1252 GB18030' ;;
    cache) words=clear ;;
    *)
        if [[ $current == -* ]]; then
            words=$(_quipu_section "$program" Options | grep -oP '(^ |,) \K-[-.\w]+')
        else
            ((COMP_CWORD > 1)) || words=$(_quipu_section "$program" Usage | grep -oP '^  quipu \K[a-z]+')
            mapfile -t files < <(compgen -f -- "$current")
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    COMPREPLY+=("${files[@]}")
}

complete -o filenames -F _quipu quipu
