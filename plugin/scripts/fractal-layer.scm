; Ready-made batch jobs for Fractal Layer. Its manual's page on scripting describes them.

(define (script-fu-fractal-layer-render-file recipe width height filename)
  (plug-in-fractal-layer-save-image RUN-NONINTERACTIVE recipe width height filename))

; Unlike error, this can be caught.
(define (fractal-layer-fail . parts)
  (apply *error-hook* parts))

(define (fractal-layer-path folder name)
  (string-append folder DIR-SEPARATOR name))

(define (fractal-layer-need-folder folder)
  (if (not (or (file-exists? folder) (dir-make folder) (file-exists? folder)))
      (fractal-layer-fail "Could not make the folder" folder)))

; A folder's recipes, as pairs of the name with its extension and without.
(define (fractal-layer-list-recipes folder)
  (let ((stream (dir-open-stream folder)))
    (if (not stream) (fractal-layer-fail "Could not read the folder" folder))
    (let loop ((entry (dir-read-entry stream)) (names '()))
      (if (eof-object? entry)
          (begin (dir-close-stream stream) names)
          (let ((end (- (string-length entry) (string-length ".fractal"))))
            (loop (dir-read-entry stream)
                  (if (and (> end 0)
                           (string-ci=? (substring entry end (string-length entry)) ".fractal"))
                      (cons (cons entry (substring entry 0 end)) names)
                      names)))))))

; The message of the error that the thunk raises, or #f. Unlike this, catch loses the message.
(define (fractal-layer-try thunk)
  (let* ((hook *error-hook*)
         (message (call/cc (lambda (return)
                             (set! *error-hook* (lambda (text . rest) (return text)))
                             (thunk)
                             #f))))
    (set! *error-hook* hook)
    message))

; Returns the names of the files that failed.
(define (script-fu-fractal-layer-render-folder folder width height output-folder)
  (let ((recipes (fractal-layer-list-recipes folder))
        (failed '()))
    (fractal-layer-need-folder output-folder)
    (for-each
     (lambda (names)
       (let ((message
              (fractal-layer-try
               (lambda ()
                 (script-fu-fractal-layer-render-file
                  (car (plug-in-fractal-layer-load-recipe RUN-NONINTERACTIVE
                                                          (fractal-layer-path folder (car names))))
                  width height
                  (fractal-layer-path output-folder (string-append (cdr names) ".png")))))))
         (if message
             (begin (gimp-message (string-append "Skipped " (car names) ". " message))
                    (set! failed (cons (car names) failed))))))
     recipes)
    failed))

; The parts of a text between semicolons and line ends, without the empty ones.
(define (fractal-layer-split text)
  (let loop ((rest (reverse (string->list text))) (part '()) (parts '()))
    (if (or (null? rest) (memv (car rest) '(#\; #\newline #\return)))
        (let* ((word (string-trim (list->string part)))
               (parts (if (string=? word "") parts (cons word parts))))
          (if (null? rest) parts (loop (cdr rest) '() parts)))
        (loop (cdr rest) (cons (car rest) part) parts))))

(define (fractal-layer-quote text)
  (list->string (append '(#\")
                        (apply append (map (lambda (c) (if (char=? c #\") (list c c) (list c)))
                                           (string->list text)))
                        '(#\"))))

(define (fractal-layer-add-cell sheet recipe label width height x y)
  (let* ((made (plug-in-fractal-layer-new-image RUN-NONINTERACTIVE width height recipe))
         (cell (car (gimp-layer-new-from-drawable (cadr made) sheet))))
    (gimp-image-delete (car made))
    (gimp-image-insert-layer sheet cell 0 0)
    (gimp-item-set-name cell label)
    (gimp-layer-set-offsets cell x y)
    ; With -f, GIMP has no fonts, and the sheet goes without its captions.
    (if (> (car (gimp-fonts-get-list "")) 0)
        (gimp-text-fontname sheet -1 x (+ y height 2) label 0 TRUE 13 PIXELS "Sans-serif"))))

(define (fractal-layer-fill-sheet sheet cells columns width height)
  (gimp-context-set-foreground '(20 20 20))
  (gimp-context-set-background '(225 225 225))
  (let loop ((i 0) (cells cells))
    (if (pair? cells)
        (begin (fractal-layer-add-cell sheet (cdar cells) (caar cells) width height
                                       (+ 8 (* (+ width 8) (modulo i columns)))
                                       (+ 8 (* (+ height 24) (quotient i columns))))
               (loop (+ i 1) (cdr cells)))))
  (gimp-image-flatten sheet))

; Lays out pairs of a caption and a recipe in a grid.
(define (fractal-layer-save-sheet cells width height filename)
  (let* ((columns (let loop ((n 1)) (if (>= (* n n) (length cells)) n (loop (+ n 1)))))
         (rows (quotient (+ (length cells) columns -1) columns))
         (sheet (car (gimp-image-new (+ 8 (* columns (+ width 8))) (+ 8 (* rows (+ height 24))) RGB))))
    (gimp-image-undo-disable sheet)
    (gimp-context-push)
    (let ((message (fractal-layer-try
                    (lambda ()
                      (fractal-layer-fill-sheet sheet cells columns width height)
                      (plug-in-fractal-layer-export RUN-NONINTERACTIVE sheet filename)))))
      (gimp-context-pop)
      (gimp-image-delete sheet)
      (if message (fractal-layer-fail message)))))

(define (script-fu-fractal-layer-gradient-sheet recipe gradients width height filename)
  (let ((names (if (string? gradients) (fractal-layer-split gradients) gradients)))
    (if (null? names) (fractal-layer-fail "The list of gradients is empty"))
    (fractal-layer-save-sheet
     (map (lambda (name) (cons name (string-append recipe "\ngradient=" (fractal-layer-quote name))))
          names)
     width height filename)))

(define (script-fu-fractal-layer-preset-sheet width height filename)
  (fractal-layer-save-sheet
   (map (lambda (name) (cons name (string-append "preset=" (fractal-layer-quote name))))
        (cadr (plug-in-fractal-layer-list-presets RUN-NONINTERACTIVE)))
   width height filename))

; number->string follows the locale for all but whole numbers.
(define (fractal-layer-whole number)
  (inexact->exact (round number)))

(define (fractal-layer-frame-name number)
  (let ((digits (number->string number)))
    (string-append "frame-" (make-string (max 0 (- 5 (string-length digits))) #\0) digits ".png")))

(define (script-fu-fractal-layer-zoom-frames from to frames first last width height folder)
  (if (not (<= 1 first last frames))
      (fractal-layer-fail "The frames must satisfy 1 <= first <= last <= frames, but they are" first last frames))
  (fractal-layer-need-folder folder)
  (let loop ((number (fractal-layer-whole first)))
    (let ((file (fractal-layer-path folder (fractal-layer-frame-name number))))
      (if (not (file-exists? file))
          (script-fu-fractal-layer-render-file
           (car (plug-in-fractal-layer-tween RUN-NONINTERACTIVE from to
                                             (if (= frames 1) 1 (/ (- number 1) (- frames 1.0)))))
           width height file)))
    (if (< number last) (loop (+ number 1)))))

(define (fractal-layer-register name help . parameters)
  (apply script-fu-register name (string-append "<None>/" name) help
         "The Fractal Layer developers" "The Fractal Layer developers" "2026" "" parameters))

(fractal-layer-register "script-fu-fractal-layer-render-file"
  "Render a recipe to an image file"
  SF-STRING "Recipe" "" SF-VALUE "Width" "1920" SF-VALUE "Height" "1080"
  SF-STRING "Image file" "fractal.png")

(fractal-layer-register "script-fu-fractal-layer-render-folder"
  "Render every .fractal file of a folder to a PNG file, reporting and passing over any bad one"
  SF-STRING "Folder of recipes" "" SF-VALUE "Width" "1920" SF-VALUE "Height" "1080"
  SF-STRING "Folder for the pictures" "")

(fractal-layer-register "script-fu-fractal-layer-gradient-sheet"
  "Render one recipe in each of several gradients, as a contact sheet"
  SF-STRING "Recipe" "" SF-STRING "Gradients, parted by ';'" "Inferno; Twilight"
  SF-VALUE "Width of a picture" "320" SF-VALUE "Height of a picture" "200"
  SF-STRING "Image file" "gradients.png")

(fractal-layer-register "script-fu-fractal-layer-preset-sheet"
  "Render every preset, as a contact sheet"
  SF-VALUE "Width of a picture" "320" SF-VALUE "Height of a picture" "200"
  SF-STRING "Image file" "presets.png")

(fractal-layer-register "script-fu-fractal-layer-zoom-frames"
  "Render some frames of a zoom as numbered PNG files, passing over those that exist"
  SF-STRING "Recipe at the start" "" SF-STRING "Recipe at the end" ""
  SF-VALUE "Frames in all" "100" SF-VALUE "First frame" "1" SF-VALUE "Last frame" "100"
  SF-VALUE "Width" "1920" SF-VALUE "Height" "1080" SF-STRING "Folder" "frames")
