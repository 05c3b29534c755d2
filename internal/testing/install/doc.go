// Package install has only tests. They do what the README and the docs say, from a
// clone outside the checkout, with no network beyond the module cache.
package install
