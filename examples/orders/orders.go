// Package orders sums up a shop's orders. It shows a loop over a slice of the package's own structs.
package orders

import "time"

//go:generate go tool lplus build orders.lp

// Cents is an amount of money.
type Cents int64

// Order is one purchase. Shipped is zero until it is on its way.
type Order struct {
	ID              int
	Price           Cents
	Quantity        int
	Placed, Shipped time.Time
}

// Amount returns what the customer pays.
func (o Order) Amount() Cents { return o.Price * Cents(o.Quantity) }
