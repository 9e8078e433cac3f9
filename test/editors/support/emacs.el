;;; What the Emacs tests do and see. Each waits for its result, and prints it as JSON.  -*- lexical-binding: t -*-
(require 'eglot)
(require 'json)

;; Debian has no nix-mode, and the clients need only its name.
(define-derived-mode nix-mode prog-mode "Nix")

(defun await (what look)
  (let ((deadline (+ (float-time) 90)) found)
    (while (not (setq found (funcall look)))
      (when (> (float-time) deadline) (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.05))
    found))

(defun eldoc-text (source)
  (let (text)
    (funcall source (lambda (shown &rest _) (setq text shown)))
    (await source (lambda () text))))

(defun act-hover ()
  "The text without Markdown's marks, which Emacs hides."
  (let ((text (eldoc-text #'eglot-hover-eldoc-function)))
    (concat (cl-loop for character across text for at from 0
                     unless (get-text-property at 'invisible text) collect character))))

(defun act-signature ()
  (let* ((text (eldoc-text #'eglot-signature-eldoc-function))
         (marked (lambda (at) (memq 'eldoc-highlight-function-argument (ensure-list (get-text-property at 'face text)))))
         (from (seq-find marked (number-sequence 0 (length text)))))
    `((text . ,text) (active . ,(substring text from (next-single-property-change from 'face text))))))

(defun act-complete ()
  (completion-at-point)
  (buffer-string))

(defun act-diagnostics ()
  (flymake-start)
  (vconcat (mapcar (lambda (found)
                     (vector (buffer-substring (flymake-diagnostic-beg found) (flymake-diagnostic-end found))
                             (flymake-diagnostic-text found)))
                   (await "diagnostics" #'flymake-diagnostics))))

(defun act-fix ()
  "Takes the entry that the menu proposes."
  (act-diagnostics)
  (let ((last-nonmenu-event ?\r)
        (completing-read-function (lambda (&rest arguments) (nth 6 arguments))))
    (eglot-code-actions (point) (1+ (point)) nil t))
  (buffer-string))

(defun act-hover-in-lsp-mode ()
  "The hover, and whether an outline is offered."
  (let ((hover (lsp-request "textDocument/hover" (lsp--text-document-position-params))))
    `((text . ,(lsp--render-on-hover-content (lsp-get hover :contents) t))
      (outline . ,(if (lsp-feature? "textDocument/documentSymbol") 1 0)))))

(defun act-rename-in-lsp-mode ()
  (lsp-rename "renamed")
  (buffer-string))

(defun start-lsp-mode-with-neighbour ()
  (require 'lsp-mode)
  (lsp-register-client
   (make-lsp-client :server-id 'neighbour :activation-fn (lsp-activate-on "nix")
                    :new-connection (lsp-stdio-connection (list "node" (getenv "NEIGHBOUR") "--stdio"))))
  (start-lsp-mode)
  (await "both servers" (lambda () (equal '(initialized initialized) (mapcar #'lsp--workspace-status (lsp-workspaces))))))

(defun start-eglot ()
  (call-interactively #'eglot)
  (await "the server" #'eglot-managed-p))

(defun start-lsp-mode ()
  (require 'lsp-mode)
  (setq lsp-auto-guess-root t lsp-guess-root-without-session t lsp-auto-configure nil lsp-client-packages nil)
  (lsp)
  (await "the server" (lambda () (lsp-feature? "textDocument/hover"))))

(defun act (start action file)
  "Opens FILE, calls START for a client, and does ACTION at the cursor's mark."
  (find-file file)
  (search-forward "‸")
  (delete-char -1)
  (let ((make-backup-files nil)) (save-buffer))
  (nix-mode)
  (funcall start)
  (princ (json-encode (funcall action))))
