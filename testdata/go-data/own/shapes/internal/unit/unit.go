package unit

type Metres int
