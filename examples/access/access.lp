// Who may do what. There is one rule, and each export fixes a different part of it first.

import "."
import "time"

def rights (user: User) (document: *Document) (now: time.Time) =
  let write = user.Admin || user.Name != "" && user.Name == document.Owner in
  let isPublished = !document.Published.IsZero() && !now.Before document.Published in
  {read = write || isPublished, write}

// canWrite tells whether the user may change the document. That does not depend on the time.
export def canWrite : *Document -> time.Time -> User -> Bool = rights.write

// isPublic tells whether anyone at all may read the document.
export def isPublic : time.Time -> *Document -> Bool = rights.read (User {})

// readable returns the documents that the user may read. It gives the rule its last and first parameters.
export def readable (folder: []*Document) (user: User) (now: time.Time) : []*Document =
  let mayRead = rights.read now user in
  (for _, document := range folder with {allowed = each document if mayRead document}).allowed
