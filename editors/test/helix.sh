#!/usr/bin/env bash
# Types in the Helix named by $1, inside a private tmux. Started by editors/test/run.
set -euo pipefail

hx=$1
work=$(mktemp -d)
terminal() { tmux -u -f /dev/null -S "$work/tmux" "$@"; }
trap 'terminal kill-server' EXIT
terminal new-session -d -s idle cat # keeps tmux up between editors

mkdir -p ~/.config/helix "$work/bin"
cat "$GAPLSP_TEST_SETTINGS"/helix{,-companion}.toml >~/.config/helix/languages.toml
ln -s "$(command -v rival)" "$work/bin/gopls"

screen() { terminal capture-pane -p -t editor; }
shows() { [[ $(screen) =~ $1 ]]; }
has_line() { grep -qxF -- "$1" "$2"; }
press() { terminal send-keys -t editor "$@"; }
type_text() { terminal send-keys -t editor -l -- "$1"; }

# eventually COMMAND... waits for it to succeed.
eventually() {
	local deadline=$((SECONDS + 60))
	until "$@"; do
		if ((SECONDS > deadline)); then
			echo "FAIL: never true: $*"
			screen
			tail -n 20 "$work/log"
			exit 1
		fi
		sleep 0.05
	done
}

# start FILE SERVERS opens a file, and waits for that many servers to be told of it.
start() {
	terminal kill-session -t editor 2>/dev/null || true
	: >"$work/log"
	terminal new-session -d -s editor -x 120 -y 30 -c "$work/project" \
		env PATH="$work/bin:$PATH" "$hx" -v --log "$work/log" "$1"
	eventually has_opened "$2"
}
has_opened() { (($(grep -c 'textDocument/didOpen' "$work/log") >= $1)); }

# Escape is sent alone: followed at once by a key, it would be read as Alt.
save() {
	press Escape
	eventually shows ' NOR '
	type_text :w
	press Enter
}

changes() { grep -ac 'gaplsp -> .*textDocument/didChange"' "$work/log" || true; }
has_changed() { (($(changes) > $1)); }

# edit KEYS waits for the change to be sent. Helix 25.01 sends the changes of a burst of keys out of order.
edit() {
	local before
	before=$(changes)
	type_text "$1"
	eventually has_changed "$before"
}

# add_line TEXT types a line at the end. It starts afresh for the last key, so that no earlier list is open.
add_line() {
	local i
	edit geo
	for ((i = 0; i < ${#1} - 1; i++)); do
		edit "${1:i:1}"
	done
	press Escape
	eventually shows ' NOR '
	edit "A${1: -1}"
}

# accept_first TYPED LISTED adds a line, and takes the first item once LISTED is shown.
accept_first() {
	add_line "$1"
	eventually shows "$2 +text"
	press Tab Enter
	save
}

cp -R "$GAPLSP_TEST_PROJECT" "$work/project"
cd "$work/project"

start notes.txt 1
accept_first 'we load the sh' shelf
eventually has_line 'we load the ship' notes.txt
type_text 'ggw k'
eventually shows 'column'
echo "ok: accepts gaplsp's first word, and shows a hover"

printf '10%%\r50%%\r100%% 🙂 downloaded\nform\ffeed\nlast\n' >progress.txt
start progress.txt 1
accept_first 'é🙂 dow' downloaded
eventually has_line 'é🙂 downloaded' progress.txt
type_text 'gg/feed'
press Enter
type_text ' k'
eventually shows 'feed.*1 occurrence'
eventually shows 'Line 2,'
echo "ok: stays in step after a stray CR"

printf 'CREATE TABLE orders (id INT);\n' >schema.sql
printf 'SELECT id FROM orders;\n' >report.sql
start report.sql 1
type_text 'glh'
goes_to_schema() { type_text gd && shows 'CREATE TABLE orders'; } # asked again until the folder is indexed
eventually goes_to_schema
echo "ok: finds a definition in another file"

printf 'log(%s)\n' a b c d e >calls.txt
start calls.txt 1
for line in 1 2; do
	edit "${line}ggec"
	for key in s a y; do
		edit $key
	done
	press Escape
	eventually shows ' NOR '
done
type_text ' a'
eventually shows 'Repeat the change at line 3'
press Enter
eventually shows 'say\(c\).*log\(d\)'
type_text ' a'
eventually shows 'Repeat the change at all 2 places'
press Down Enter
eventually shows 'say\(d\).*say\(e\)'
edit u
eventually shows 'say\(c\).*log\(d\).*log\(e\)'
echo "ok: repeats a change by a code action, and everywhere as one undo step"

printf 'CREATE TABLE parcels (id INT);\n' >parcels.sql
printf "SELECT 'é🙂' FROM parcels; -- parcels\r\n" >daily.sql
printf "SELECT '\x93quoted\x94' FROM parcels;\n" >legacy.sql
start parcels.sql 1
rename_to() {
	type_text 'gg15l r'
	eventually shows 'rename-to:'
	press C-u
	type_text "$1"
	press Enter
}
rename_to boxes
eventually shows 'nothing was renamed'
rm legacy.sql
rename_to boxes
eventually shows 'TABLE boxes'
type_text :wa
press Enter
eventually has_line "SELECT 'é🙂' FROM boxes; -- parcels"$'\r' daily.sql
eventually has_line 'CREATE TABLE boxes (id INT);' parcels.sql
echo "ok: renames across files, or not at all"

printf 'package main\n\n// shipment\n' >main.go
start main.go 2
add_line shi
eventually shows 'shipment +text'
eventually shows shibboleth
save
type_text ' k'
eventually shows "the rival's hover"
if grep -q 'gaplsp -> .*textDocument/hover' "$work/log"; then
	echo "FAIL: the companion was asked for a hover"
	exit 1
fi
echo "ok: only completes beside another server"
