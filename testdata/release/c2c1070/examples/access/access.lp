// Who may do what. There is one rule, and each export fixes a different part of it first.

extern type User = "User"
extern type Document = "*Document"
extern type Time = "time.Time"
extern type Folder = "[]*Document"

extern def isAdmin (user: User) : Bool = "isAdmin"
extern def owns (user: User) (document: Document) : Bool = "owns"
extern def isPublished (document: Document) (now: Time) : Bool = "isPublished"
extern def guest : User = "guest"
extern def keep (folder: Folder) (wanted: Document -> Bool) : Folder = "keep"

def rights (user: User) (document: Document) (now: Time) =
  let write = isAdmin user || owns user document in
  {read = write || isPublished document now, write}

// canWrite tells whether the user may change the document. That does not depend on the time.
export def canWrite : Document -> Time -> User -> Bool = rights.write

// isPublic tells whether anyone at all may read the document.
export def isPublic : Time -> Document -> Bool = rights.read guest

// readable gives the rule its last and first parameters, and hands what is left to Go.
export def readable (folder: Folder) (user: User) (now: Time) : Folder =
  keep (rights.read now user) folder
