\ A word is looked at with SEE, then has its tokens rewritten with HW!.

: combine ( a b -- n )  + ;
: try  ." 6 7 combine gives " 6 7 combine . CR CR ;
SEE combine try

\ A header starts with the address of the word's tokens,
\ and NTH turns a header's address into a token.
: becomes ( header -- )  NTH  ' combine @ HW! ;

' * becomes
SEE combine try
