# shellcheck shell=bash
# Bash completion for finals. It asks the program's help, so that the two cannot differ.

_finals() {
  local program=${1/#\~/$HOME} word=$2 previous=$3 help words=
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')"
  else
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
      words=$(sed -n 's/^  \(-h,\)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
      words=$(sed -n "s/^  $previous .*{\(.*\)}.*/\1/p" <<<"$help" | tr , ' ')
    fi
  fi
  # Without a word to offer, the shell offers files.
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _finals finals
