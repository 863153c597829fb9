\ Saving a program together with all that it needs of Weft.

internal

216 service (save-standalone) ( c-addr u -- ior )

public

: save-standalone ( xt c-addr u -- )
  \ Write one executable JavaScript file that runs xt and exits, and needs only Node.
  rot program !  'image saving  2dup (save-standalone)
  dup unsupported-operation = if s" only the weft command can write a standalone program" rot throw-with then
  attach-detail throw ;
