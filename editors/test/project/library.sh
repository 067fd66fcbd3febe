#!/bin/sh

# Copies the bundle to a folder.
upload_bundle() {
  cp bundle.tar "$1"
}
