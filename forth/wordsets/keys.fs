\ Keyboard events, from the Facility word set. An event is a character, or a special key that the
\ terminal has sent as an escape sequence; either may have masks added.

public

$80000000 constant k-left ( -- u )  \ The left arrow key.
$80000001 constant k-right ( -- u )  \ The right arrow key.
$80000002 constant k-up ( -- u )  \ The up arrow key.
$80000003 constant k-down ( -- u )  \ The down arrow key.
$80000004 constant k-home ( -- u )  \ The Home key.
$80000005 constant k-end ( -- u )  \ The End key.
$80000006 constant k-prior ( -- u )  \ The Page Up key.
$80000007 constant k-next ( -- u )  \ The Page Down key.
$80000008 constant k-insert ( -- u )  \ The Insert key.
$80000009 constant k-delete ( -- u )  \ The Delete key.
$8000000a constant k-f1 ( -- u )  \ The F1 key.
$8000000b constant k-f2 ( -- u )  \ The F2 key.
$8000000c constant k-f3 ( -- u )  \ The F3 key.
$8000000d constant k-f4 ( -- u )  \ The F4 key.
$8000000e constant k-f5 ( -- u )  \ The F5 key.
$8000000f constant k-f6 ( -- u )  \ The F6 key.
$80000010 constant k-f7 ( -- u )  \ The F7 key.
$80000011 constant k-f8 ( -- u )  \ The F8 key.
$80000012 constant k-f9 ( -- u )  \ The F9 key.
$80000013 constant k-f10 ( -- u )  \ The F10 key.
$80000014 constant k-f11 ( -- u )  \ The F11 key.
$80000015 constant k-f12 ( -- u )  \ The F12 key.

\ Programs for Gforth test for these, which the terminals that EKEY knows do not send.
$80000016 constant k-enter ( -- u )  \ The Enter key as a special key; EKEY gives #CR or #LF .
$80000017 constant k-backspace ( -- u )  \ The Backspace key as a special key; EKEY gives #BS or #DEL .
$80000018 constant k-tab ( -- u )  \ The Tab key as a special key; EKEY gives #TAB .
$80000019 constant k-winch ( -- u )  \ A change of the window's size, which EKEY does not report.
$8000001a constant k-pause ( -- u )  \ The Pause key, which terminals do not send.
$8000001b constant k-mute ( -- u )  \ The Mute key, which terminals do not send.
$8000001c constant k-volup ( -- u )  \ The Volume Up key, which terminals do not send.
$8000001d constant k-voldown ( -- u )  \ The Volume Down key, which terminals do not send.
$8000001e constant k-sel ( -- u )  \ The Select key, which EKEY does not report.
$8000001f constant k-eof ( -- u )  \ The end of the input, where EKEY throws -39.

$01000000 constant k-shift-mask ( -- u )  \ Added to a special key when Shift is held.
$02000000 constant k-alt-mask ( -- u )  \ Added to a key when Alt is held.
$04000000 constant k-ctrl-mask ( -- u )  \ Added to a special key when Ctrl is held.

internal

27 constant escape-key ( -- char )
$80000000 constant special-bit ( -- x )
$800000ff constant unknown-key ( -- u )

: lettered-key ( char -- u )
  \ The key whose escape sequence ends in this letter.
  case
    'A' of k-up endof  'B' of k-down endof  'C' of k-right endof  'D' of k-left endof
    'H' of k-home endof  'F' of k-end endof
    dup 'P' 'T' within if dup 'P' - k-f1 + else unknown-key then swap
  endcase ;

: numbered-key ( n -- u )
  \ The key whose escape sequence has this number and ends in a tilde.
  dup 11 16 within if 11 - k-f1 + exit then
  dup 17 22 within if 17 - k-f6 + exit then
  case
    1 of k-home endof  2 of k-insert endof  3 of k-delete endof  4 of k-end endof
    5 of k-prior endof  6 of k-next endof  7 of k-home endof  8 of k-end endof
    23 of k-f11 endof  24 of k-f12 endof
    unknown-key swap
  endcase ;

: key-parameter ( -- n char )
  \ Read a number of a sequence, and the character after it.
  0 begin key dup '0' - 10 u< while '0' - swap 10 * + repeat ;

: console-key ( -- u )
  \ The Linux console sends F1 to F5 as ESC [ [ and a letter.
  key 'A' - dup 5 u< if k-f1 + else drop unknown-key then ;

: sequence-key ( -- u )
  \ Read the rest of an escape sequence, and give its key. A second parameter is one more than the bits for
  \ Shift, Alt and Ctrl.
  key-parameter 0 {: n final masks :}
  begin final ';' = while  key-parameter to final  1- 0 max 7 and k-shift-mask * to masks  repeat
  final '[' = if console-key exit then
  final '~' = if n numbered-key else final lettered-key then  masks or ;

: key-after-escape ( -- char | 0 )
  \ A sequence arrives all at once, so there is none if KEY would wait or the input has ended.
  key? if xkey else 0 then ;

public

: ekey ( -- x )
  \ Wait for a keyboard event: a character, or a special key such as K-LEFT .
  xkey dup escape-key <> if exit then
  key-after-escape ?dup 0= if exit then  nip
  dup '[' = over 'O' = or if drop sequence-key else k-alt-mask or then ;

: ekey? ( -- flag )
  \ True if EKEY has an event to give without waiting.
  key? ;

: ekey>char ( x -- x false | char true )
  \ True if the event is an ASCII character.
  dup $80 u< ;

: ekey>xchar ( x -- x false | xchar true )
  \ True if the event is a character.
  dup k-shift-mask u< ;

: ekey>fkey ( x -- u flag )
  \ True if the event is a special key, which u then is, with its masks.
  dup special-bit and 0<> ;
