package orders_test

import (
	"fmt"
	"time"

	"github.com/lambdaplus-lang/lambdaplus/examples/orders"
)

func Example() {
	day := func(n int) time.Time { return time.Date(2030, time.May, n, 0, 0, 0, 0, time.UTC) }
	all := []orders.Order{
		{ID: 1, Price: 250, Quantity: 4, Placed: day(1), Shipped: day(2)},
		{ID: 2, Price: 1900, Quantity: 1, Placed: day(1), Shipped: day(5)},
		{ID: 3, Price: 99, Quantity: 2, Placed: day(3)},
	}
	fmt.Println(orders.Revenue(all), orders.Largest(all).ID)
	fmt.Println(orders.Delays(all))
	// Output:
	// 3098 2
	// 96h0m0s [2]
}
