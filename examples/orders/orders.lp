import "."
import "time"

def promise = 48 * time.Hour

def review (orders: []Order) =
  for _, order := range orders with {
    let isShipped = !order.Shipped.IsZero(),
    let wait = order.Shipped.Sub order.Placed,
    revenue: Cents = 0 then revenue + order.Amount(),
    largest = Order {} then if order.Amount() > largest.Amount() then order else largest,
    slowest: time.Duration = 0 then if isShipped then max slowest wait else slowest,
    late = each order.ID if isShipped && wait > promise,
  }

// revenue returns what the orders bring in. It never looks at a time.
export def revenue : []Order -> Cents = review.revenue

// largest returns the first order of the greatest amount, or the zero Order if there is none.
export def largest : []Order -> Order = review.largest

// delays returns the longest wait for shipping, and the IDs of the orders that waited past the promise.
export def delays (orders: []Order) : {slowest: time.Duration, late: []int} =
  let {slowest, late} = review orders in {slowest, late}
