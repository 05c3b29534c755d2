// Package neovim has only a test, which drives the language server with a real editor.
package neovim
