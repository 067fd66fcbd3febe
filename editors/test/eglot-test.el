;;; eglot-test.el --- Types in Emacs with gaplsp attached  -*- lexical-binding: t -*-

;; Loaded by editors/test/run, after the settings of docs/editors.md.

(require 'ert)
(require 'eglot)

(defun gaplsp-test-eventually (condition)
  "Wait until the function CONDITION returns non-nil."
  (with-timeout (60 (ert-fail (list "never true" condition)))
    (while (not (funcall condition))
      (accept-process-output nil 0.05))))

(defun gaplsp-test-visit (name &optional text)
  "Visit NAME, holding TEXT if given, in a new copy of the test project."
  (let ((default-directory (file-name-as-directory (make-temp-file "project" t))))
    (copy-directory (getenv "GAPLSP_TEST_PROJECT") default-directory nil nil t)
    (when text
      (let ((coding-system-for-write 'utf-8-unix))
        (write-region text nil name)))
    (find-file name))
  (run-hooks 'post-command-hook)        ; where `eglot-ensure' connects
  (gaplsp-test-eventually #'eglot-managed-p))

(defun gaplsp-test-type (text)
  "Type TEXT at the end of the buffer."
  (goto-char (point-max))
  (execute-kbd-macro (vconcat text))
  ;; In batch mode Emacs is never idle, which is when eglot sends changes.
  (eglot--signal-textDocument/didChange))

(defun gaplsp-test-line ()
  (buffer-substring-no-properties (line-beginning-position) (line-end-position)))

(defun gaplsp-test-server-text ()
  (plist-get (jsonrpc-request (eglot-current-server) :gaplsp/documentText
                              (eglot--TextDocumentIdentifier) :timeout 60)
             :text))

(ert-deftest gaplsp-accepts-the-first-word ()
  (gaplsp-test-visit "notes.txt")
  (gaplsp-test-type "we load the sh")
  (completion-at-point)
  (switch-to-completions)
  (choose-completion)
  (set-buffer "notes.txt")
  (should (equal (gaplsp-test-line) "we load the ship")))

(ert-deftest gaplsp-stays-in-step-after-a-stray-cr ()
  (gaplsp-test-visit "progress.txt" "10%\r50%\r100% 🙂 downloaded\nlast\n")
  (search-forward "🙂 ")
  (insert "all ")
  (gaplsp-test-type "é🙂 dow")
  (should (equal (gaplsp-test-server-text) (buffer-string)))
  (completion-at-point)
  (should (equal (gaplsp-test-line) "é🙂 downloaded")))

(ert-deftest gaplsp-finds-a-definition ()
  (gaplsp-test-visit "report.sql" "-- orders\nCREATE TABLE orders (id INT);\nSELECT id FROM orders;\n")
  (search-forward "FROM o")
  (execute-kbd-macro (kbd "M-."))
  (should (equal (gaplsp-test-line) "CREATE TABLE orders (id INT);")))

;;; eglot-test.el ends here
