\ JavaScript, declared in Forth. docs/javascript.md is its manual, and src/js the other half.

base @ decimal
get-current  internal-wordlist >order  wordlist >order definitions

constant public-wordlist ( -- wid )
: public ( -- ) public-wordlist set-current ;
: internal ( -- ) definitions ;

\ A host with nothing asynchronous has none of these services.
188 service (js-start) ( i*x c-addr u -- call )  \ Do what this declaration says, with its arguments.
189 service (js-finish) ( call -- j*x 0 | c-addr u n )  \ Wait for the result, or for a throw code and its message.
190 service (js-free) ( handle -- flag )  \ False if it is no handle.

no-modules message: there are no JavaScript modules here
bad-declaration message: wrong declaration of JavaScript
-276 message: too many handles: the limit is 1,000,000, so free them with JS-FREE

: run-callback ( i*x xt -- j*x )
  \ Each call from the host starts a source, so callbacks can nest only as deeply as those.
  source-depth @ max-sources > too-many-sources ?throw  execute ;

' run-callback 27 serves

include js/types.fs
include js/modules.fs

: perform-declaration ( i*x c-addr u -- j*x ) (js-start) (js-finish) ?dup if throw-again then ;

: run-js-word ( i*x a-addr -- j*x )
  \ The action of a declared word, whose body holds its declaration. The checker knows this name.
  sized@ perform-declaration ;

: .field ( c-addr u -- ) type 0 emit ;

: declaration ( kind u1 signature u2 name u3 module u4 -- c-addr u )
  \ The text that tells the host what to do.
  [: {: d: kind d: signature d: name d: module :}
    kind .field  signature .field  name .field  module .field  this-file type ;] $tmp ;

: ?there ( name u1 module u2 -- )
  \ Throw unless the module loads, and has a function of that name if one is given. Where modules cannot be loaded
  \ just now, as under --check, that is left to the first call.
  2>r 2>r  s" find" s\" [\"void\"]" 2r> 2r> declaration  ['] perform-declaration catch
  dup no-modules = over cannot-wait = or if drop 2drop else throw then ;

: parse-js-name ( "name" -- c-addr u )
  parse-name dup 0= if s" a name is missing" bad-types then ;

: parse-declaration ( "name" "js-name" "types" -- offset c-addr u1 u2 flag )
  \ Give the offset of the Forth name, the JavaScript name, and what parse-types gives.
  >in @  parse-js-name 2drop  parse-js-name parse-types ;

: define ( offset kind u1 name u2 module u3 -- )
  \ Define the word whose name is at this offset. That comes last, so that a wrong declaration defines nothing.
  2>r 2>r signature$ $@ 2r> 2r> declaration {: d: text :}
  >in !@ create >in !  note-comments  text sized, align  ['] run-js-word set-does> ;

: define-callable ( kind u "name" "js-name" "types" -- )
  {: d: kind :}  parse-declaration 2drop {: d: name :}
  name chosen-module ?there  kind name chosen-module define ;

: owner-module ( flag -- c-addr u )
  \ The module that a name belongs to; empty if flag says that it belongs to the first argument.
  if s" " else chosen-module then ;

public

: js-module ( "module" -- )
  \ Load a module, named as for import, for the declarations in the rest of this file.
  parse-js-name  s" " 2over ?there  choose-module ;

: js-function ( "name" "js-name" "types" -- )
  \ Define a word that calls a function of the module, or a global one if this file has named no module.
  s" function" define-callable ;

: js-new ( "name" "js-name" "types" -- )
  \ Define a word that makes an object of a class of the module.
  s" new" define-callable ;

: js-method ( "name" "js-name" "types" -- )
  \ Define a word that calls a method of its first argument.
  parse-declaration drop {: d: name count :}
  count 0= if s" a method takes its object first, as in  o -- s" bad-types then
  s" method" name s" " define ;

: js-get ( "name" "js-name" "types" -- )
  \ Define a word that fetches a property of its argument. With none, it fetches a value of the module.
  parse-declaration {: d: name count result? :}
  count 1 > result? 0= or if s" a property is fetched as in  o -- n" bad-types then
  s" get" name count owner-module define ;

: js-set ( "name" "js-name" "types" -- )
  \ Define a word that stores its last argument in a property of its first. With only one, that is the module's.
  parse-declaration {: d: name count result? :}
  count 1 3 within 0= result? or if s" a property is stored as in  o n -- void" bad-types then
  s" set" name count 2 = owner-module define ;

: js-free ( handle -- )
  \ Give up a handle, so that JavaScript can collect its value. 0, which stands for null, is ignored.
  dup (js-free) if drop else [: 0 dec.r ."  is no handle, or has been freed" ;] $tmp type-mismatch throw-with then ;

: error-text ( n -- c-addr u )
  \ What a report would say of the throw code that has just been caught, such as the message of an exception.
  ['] .message $tmp ;

previous previous  base !
