# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for toshiba-tv-ctl. Chips, names and values come from the program.

# Offer those lines of standard input that start with $1.
_toshiba_tv_offer() {
	local line typed=${1//[\\\"\']/}
	while IFS= read -r line; do
		[[ ${line,,} != "${typed,,}"* ]] || COMPREPLY+=("$(printf %q "$line")")
	done
}

_toshiba_tv_chips() {
	"$1" status | awk 'NR > 1 { print $1; print $2 }'
}

# Those of one entry in the help.
_toshiba_tv_options() {
	"$1" --help | awk -v name="$2" '!/^   / { entry = $1 } entry == name' |
		grep -oE -- '--[a-z-]+' | sort -u
}

_toshiba_tv_names() {
	"$1" get "$2" | cut -d ' ' -f 1
}

_toshiba_tv_choices() {
	"$1" get --choices "$2" "$3" | grep -vx '[-0-9]* to [0-9]*'
}

_toshiba_tv_versions() {
	"$1" history "$2" |
		awk '/^[0-9]/ { print $1 } / yes / { i = 1 } END { if (i) print "import" }'
}

_toshiba_tv_ctl() {
	local tool=$1 word=${COMP_WORDS[COMP_CWORD]} words=() each name
	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ $each = --* ]] || words+=("$each")
	done
	# It takes the operands of diff.
	[[ ${words[0]:-} != history || " ${COMP_WORDS[*]} " != *' --back '* ]] || words[0]='diff'
	if [ "$word" = = ]; then
		words+=("=") word=
	fi

	COMPREPLY=()
	case $word:${#words[@]}:${words[0]:-} in
	-*)
		_toshiba_tv_offer "$word" < <(_toshiba_tv_options "$tool" "${words[0]:---help,}") ;;
	*:0:)
		_toshiba_tv_offer "$word" < <("$tool" --help | awk '/^  [a-z]/ { print $1 }') ;;
	*:status | *:watch) ;;
	*:[23]:import | *:2:save | *:2:restore | *:2:menu | *:2:history | *:3:diff)
		compopt -o default ;;
	*:1:import)
		# It takes a type, and no such chip need be there. "make install" lists them.
		_toshiba_tv_offer "$word" < <(printf '%s\n' @CHIPS@) ;;
	*:2:diff)
		_toshiba_tv_offer "$word" < <(_toshiba_tv_versions "$tool" "${words[1]}") ;;
	*:1:* | *:follow)
		if [ "${words[-1]}" = = ]; then
			compopt -o default
		else
			_toshiba_tv_offer "$word" < <(_toshiba_tv_chips "$tool")
		fi ;;
	*:2:select)
		name=$(_toshiba_tv_names "$tool" "${words[1]}" |
			grep -xm 1 'video_1_input\|input\|counter_input')
		_toshiba_tv_offer "$word" < <(_toshiba_tv_choices "$tool" "${words[1]}" "$name") ;;
	*:set | *:offset)
		if [ "${words[-1]}" = = ]; then
			[ "${words[0]}" = offset ] || _toshiba_tv_offer "$word" \
				< <(_toshiba_tv_choices "$tool" "${words[1]}" "${words[-2]}")
		else
			_toshiba_tv_offer "$word" < <(_toshiba_tv_names "$tool" "${words[1]}")
			COMPREPLY=("${COMPREPLY[@]/%/=}")
			compopt -o nospace
		fi ;;
	*:get | *:reset | *:revert | *:pin | *:unpin)
		_toshiba_tv_offer "$word" < <(_toshiba_tv_names "$tool" "${words[1]}") ;;
	esac 2>/dev/null
}

complete -F _toshiba_tv_ctl toshiba-tv-ctl
