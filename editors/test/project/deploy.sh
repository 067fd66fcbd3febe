#!/bin/sh
. ./library.sh

# Where releases go.
target_folder=/srv/app

publish() {
  upload_bundle "$target_folder"
}

publish
