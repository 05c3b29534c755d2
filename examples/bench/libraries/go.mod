module github.com/lambdaplus-lang/lambdaplus/examples/bench/libraries

go 1.25.0

require (
	github.com/lambdaplus-lang/lambdaplus v0.0.0
	github.com/markcheno/go-talib v0.0.0-20250114000313-ec55a20c902f
	github.com/paulmach/orb v0.14.0
	gonum.org/v1/gonum v0.17.0
)

replace github.com/lambdaplus-lang/lambdaplus => ../../..
