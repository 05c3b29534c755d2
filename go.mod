module github.com/lambdaplus-lang/lambdaplus

go 1.25.0

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/dave/jennifer v1.7.1
	golang.org/x/text v0.37.0
)

require github.com/alecthomas/repr v0.5.2 // indirect
