\ Quotations: nameless definitions inside others. The outer code branches round each.

internal

$c5000007 constant quotation-tag ( -- x )

: suspend-code ( -- x1 x2 x3 x4 x5 x6 )
  \ The state of the compiler, which waits on the stack while a quotation is compiled.
  state @ scope @ leaves @ unresolved @ opening-depth @ defining @ ;

: resume-code ( x1 x2 x3 x4 x5 x6 -- )
  \ Put back what suspend-code has given.
  defining ! opening-depth ! unresolved ! leaves ! scope ! state ! ;

: begin-inner ( -- quotation-sys )
  \ Start a quotation inside a definition: a branch round it, and then its header.
  postpone (branch) here 0 ,  suspend-code
  docol nameless-header  quotation-bit over set-flag  quotation-tag item-made  over begin-code ;

defer quotation-ended ( i*x -- j*x )  \ Called when the token of an inner quotation has been compiled.
' noop is quotation-ended

: end-inner ( quotation-sys -- | xt )
  \ End such a quotation, and compile its xt into the outer code.
  end-code  depth 9 < ?mismatch  quotation-tag <> ?mismatch
  >r  resume-code  here swap !  r>  state @ if postpone literal quotation-ended then ;

\ Outside a definition a quotation is like :NONAME, but the most recent definition stays what it is.
: begin-outer ( -- quotation-sys ) recent @ quotation-tag  docol nameless-header drop  begin-definition ;

: end-outer ( quotation-sys -- xt )
  \ End a quotation that stands outside a definition.
  depth 2 < ?mismatch  dup quotation-tag <> ?mismatch
  open-word @ >r  postpone ;  drop recent !  r> ;

public

: [: ( C: -- quotation-sys ) ( -- )
  \ Start a nameless definition inside the current one, whose locals it cannot see.
  defining @ if begin-inner else begin-outer then ; immediate

: ;] ( C: quotation-sys -- ) ( -- xt )
  \ End a quotation, and give its execution token.
  defining @ 0= ?mismatch
  defining @ quotation-bit has-flag? if end-inner else end-outer then ; immediate compile-only
