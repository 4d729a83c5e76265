\ The polynomial x^3 - 2x + 5, at 12.

: poly ( x -- y )  DUP DUP * 2 - * 5 + ;

\ The dot prints a space as well; this prints the digits alone.
: digits ( n -- )  10 /MOD ?DUP IF digits ENDIF  48 + EMIT ;

12 poly digits CR
