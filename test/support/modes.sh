# Prints the modes of the terminal on stdin, as `stty -g` does, but without PENDIN (0x20000000).
# macOS sets that flag by itself on each return to line mode, so it is no sign of a change.
modes=$(stty -g) || exit
echo "$modes" | sed -E -e 's/lflag=2([0-9a-f]{7})/lflag=\1/' -e 's/lflag=0+([0-9a-f])/lflag=\1/'
